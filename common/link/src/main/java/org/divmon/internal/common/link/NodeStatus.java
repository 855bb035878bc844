package org.divmon.internal.common.link;

import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.common.json.Json;

/** The rules that every node follows on its {@code status} topic. */
public final class NodeStatus {
  /** The longest time between two heartbeats. */
  public static final long HEARTBEAT_NANOS = 1_000_000_000L;

  private NodeStatus() {}

  /**
   * The status of a node that is gone: {@code lost}, which the broker publishes as the node's MQTT
   * will, or {@code stopped}, which the node publishes as it ends.
   */
  public static Message absence(Topics topics, Node node, String state) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rig", topics.rig());
    fields.put("node", node.level());
    fields.put("online", 0);
    fields.put("state", state);
    return new Message(topics.status(node), Json.compact(fields), true);
  }
}
