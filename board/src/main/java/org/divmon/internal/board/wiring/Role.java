package org.divmon.internal.board.wiring;

import org.divmon.internal.common.event.Side;

/** What one board does. */
public enum Role {
  CHANNEL_A("channel-a"),
  CHANNEL_B("channel-b"),
  VOTER("voter"),
  PLANT("plant");

  private final String label;

  Role(String label) {
    this.label = label;
  }

  public static Role of(Side side) {
    return side == Side.A ? CHANNEL_A : CHANNEL_B;
  }

  /** The name of its command, its wiring table and its MQTT node. */
  public String label() {
    return label;
  }
}
