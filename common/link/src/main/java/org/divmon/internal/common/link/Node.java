package org.divmon.internal.common.link;

import java.util.Arrays;
import java.util.Optional;

/** A process of a rig, which has a topic level of its own. */
public enum Node {
  VOTER("voter"),
  CHANNEL_A("channel-a"),
  CHANNEL_B("channel-b"),
  PLANT("plant"),
  MONITOR("monitor");

  private final String level;

  Node(String level) {
    this.level = level;
  }

  public String level() {
    return level;
  }

  public boolean isChannel() {
    return this == CHANNEL_A || this == CHANNEL_B;
  }

  public static Optional<Node> at(String level) {
    return Arrays.stream(values()).filter(node -> node.level.equals(level)).findFirst();
  }
}
