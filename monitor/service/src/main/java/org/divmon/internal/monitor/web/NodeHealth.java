package org.divmon.internal.monitor.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Payload;
import org.jspecify.annotations.Nullable;

/**
 * A node as its last status and that status's age show it. A retained status may be of any age, so
 * it never shows that a node is up.
 *
 * @param state the state in its status, while it is up or if that status says that it is offline;
 *     otherwise "lost", or "unknown" if all that came is a retained status
 * @param ageSeconds null if it has not been heard since the monitor started
 */
record NodeHealth(
    Node node,
    boolean up,
    String state,
    @Nullable Double ageSeconds,
    Map<String, @Nullable Object> status) {
  static final long LOST_AFTER_MILLIS = 5_000;

  /** The nodes that have a status. A rig that only reports outcomes has just its monitor. */
  static List<NodeHealth> of(LatestMessages latest, long nowNanos) {
    List<NodeHealth> all = new ArrayList<>();
    for (Node node : Node.values()) {
      latest
          .latest(LatestMessages.statusTopic(node))
          .ifPresent(it -> all.add(of(node, it, nowNanos)));
    }
    return all;
  }

  private static NodeHealth of(Node node, HeldMessage held, long nowNanos) {
    Map<String, @Nullable Object> status = fields(held);
    Long ageMillis = held.ageMillis(nowNanos);
    boolean online = status.get("online") instanceof Long flag && flag == 1;
    String reported = status.get("state") instanceof String word ? word : "unknown";
    boolean fresh = ageMillis != null && ageMillis <= LOST_AFTER_MILLIS;
    String absence = ageMillis == null ? "unknown" : "lost";
    return new NodeHealth(
        node,
        online && fresh,
        online && !fresh ? absence : reported,
        ageMillis == null ? null : ageMillis / 1e3,
        status);
  }

  /** A status that cannot be read has no fields, so its node does not count as up. */
  private static Map<String, @Nullable Object> fields(HeldMessage status) {
    try {
      return Payload.parse(status.payload()).fields();
    } catch (BadPayload unreadable) {
      return Map.of();
    }
  }
}
