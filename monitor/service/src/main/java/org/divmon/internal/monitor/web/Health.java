package org.divmon.internal.monitor.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.link.Node;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code /health}. Its status is about the monitor alone: restarting the monitor would
 * mend neither a lost board nor a violated bound.
 *
 * @param status "ok" while the monitor's heartbeat is fresh for every rig, otherwise "down"
 */
record Health(String status, Map<String, RigState> rigs) {
  record RigState(Map<String, NodeState> nodes) {}

  record NodeState(boolean up, String state, @Nullable Double ageSeconds) {}

  static Health of(Map<String, LatestMessages> boards, long nowNanos) {
    Map<String, RigState> rigs = new LinkedHashMap<>();
    boolean working = true;
    for (Map.Entry<String, LatestMessages> rig : boards.entrySet()) {
      List<NodeHealth> heard = NodeHealth.of(rig.getValue(), nowNanos);
      working &= heard.stream().anyMatch(each -> each.node() == Node.MONITOR && each.up());
      Map<String, NodeState> nodes = new LinkedHashMap<>();
      for (Node node : List.of(Node.CHANNEL_A, Node.CHANNEL_B, Node.VOTER, Node.MONITOR)) {
        nodes.put(node.level(), new NodeState(false, "unknown", null));
      }
      for (NodeHealth each : heard) {
        nodes.put(each.node().level(), new NodeState(each.up(), each.state(), each.ageSeconds()));
      }
      rigs.put(rig.getKey(), new RigState(nodes));
    }
    return new Health(working ? "ok" : "down", rigs);
  }

  int httpStatus() {
    return status.equals("ok") ? 200 : 503;
  }
}
