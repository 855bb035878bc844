package org.divmon.internal.monitor.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.link.Node;
import org.jspecify.annotations.Nullable;

/**
 * A node as its last status and that status's age show it. A retained "online" proves nothing.
 *
 * @param state the node's own word while it is up or has said goodbye; otherwise "lost", or
 *     "unknown" if all that came is a retained status
 * @param ageSeconds null if it has not been heard since the monitor started
 */
record NodeHealth(
    Node node, boolean up, String state, @Nullable Double ageSeconds, JsonNode status) {
  static final long LOST_AFTER_MILLIS = 5_000;

  /** The nodes that have a status. A rig that only reports outcomes has just its monitor. */
  static List<NodeHealth> of(LatestMessages board, long nowNanos) {
    List<NodeHealth> all = new ArrayList<>();
    for (Node node : Node.values()) {
      board
          .latest(LatestMessages.statusTopic(node))
          .ifPresent(it -> all.add(of(node, it, nowNanos)));
    }
    return all;
  }

  private static NodeHealth of(Node node, HeldMessage notice, long nowNanos) {
    JsonNode status = notice.json();
    Long ageMillis = notice.ageMillis(nowNanos);
    boolean online = status.path("online").asInt() == 1;
    boolean fresh = ageMillis != null && ageMillis <= LOST_AFTER_MILLIS;
    String absence = ageMillis == null ? "unknown" : "lost";
    return new NodeHealth(
        node,
        online && fresh,
        online && !fresh ? absence : status.path("state").asText("unknown"),
        ageMillis == null ? null : ageMillis / 1e3,
        status);
  }
}
