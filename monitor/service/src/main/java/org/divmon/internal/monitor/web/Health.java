package org.divmon.internal.monitor.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Node;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code /health}. Its status is about the monitor alone: restarting the monitor would
 * mend neither a lost board nor a violated bound.
 */
record Health(@Json.LowerCase MonitorState status, Map<String, RigState> rigs) {
  /** OK while the monitor's heartbeat is fresh for every rig. */
  enum MonitorState {
    OK,
    DOWN
  }

  /** A rig's nodes, and the number of its active alarms; null until the monitor has told. */
  record RigState(Map<String, NodeState> nodes, @Nullable Integer activeAlarms) {}

  record NodeState(boolean up, String state, @Nullable Double ageSeconds) {}

  static Health of(Map<String, LatestMessages> latestByRig, long nowNanos) {
    Map<String, RigState> rigs = new LinkedHashMap<>();
    boolean working = true;
    for (Map.Entry<String, LatestMessages> rig : latestByRig.entrySet()) {
      List<NodeHealth> heard = NodeHealth.of(rig.getValue(), nowNanos);
      working &= heard.stream().anyMatch(each -> each.node() == Node.MONITOR && each.up());
      Map<String, NodeState> nodes = new LinkedHashMap<>();
      for (Node node : List.of(Node.CHANNEL_A, Node.CHANNEL_B, Node.VOTER, Node.MONITOR)) {
        nodes.put(node.level(), new NodeState(false, "unknown", null));
      }
      for (NodeHealth each : heard) {
        nodes.put(each.node().level(), new NodeState(each.up(), each.state(), each.ageSeconds()));
      }
      Integer alarms = rig.getValue().state().alarms().map(it -> it.alarms().size()).orElse(null);
      rigs.put(rig.getKey(), new RigState(nodes, alarms));
    }
    return new Health(working ? MonitorState.OK : MonitorState.DOWN, rigs);
  }

  int httpStatus() {
    return status == MonitorState.OK ? 200 : 503;
  }
}
