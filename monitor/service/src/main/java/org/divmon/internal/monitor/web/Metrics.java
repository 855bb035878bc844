package org.divmon.internal.monitor.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The body of {@code /metrics}, in Prometheus's text format. All are gauges: even a count of
 * demands falls when the evidence set changes. A value that is null has no sample.
 */
final class Metrics {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private enum Gauge {
    EVIDENCE_INFO("The evidence set that the figures belong to."),
    CONFIDENCE("The confidence of the upper limits and verdicts."),
    DEMANDS("Judged demands by outcome; a_only means that only A failed."),
    OUTPUT_FAILURES("Demands on which the relay did not follow; they also count as both."),
    INCONCLUSIVE_DEMANDS("Demands in doubt, which are not counted."),
    UNMARKED_TRIPS("Trips with no demand marker, which are not counted."),
    SPURIOUS_TRIPS("Trips that were not permitted."),
    PFD_MEAN("Posterior mean of the probability of failure on demand."),
    PFD_UPPER("Upper credible limit of the probability of failure on demand."),
    BOUND_VALUE("The bound on the system's pfd."),
    BOUND_PROBABILITY("Posterior probability that the system's pfd is within the bound."),
    BOUND_VERDICT("0 for met, 1 for undecided, 2 for violated."),
    BOUND_DEMANDS_NEEDED("Further failure-free demands that would meet the bound."),
    BOUND_PRIOR_ONLY("1 if only the rig file's prior meets the bound."),
    BOUND_FIRST_VIOLATED_AT("The number of demands when the bound was first violated."),
    NODE_UP("1 while the node's heartbeat is fresh."),
    NODE_AGE_SECONDS("Time since the node's last status arrived."),
    NODE_STATUS("Each number in the status of a node that is up.");

    private final String help;

    Gauge(String help) {
      this.help = help;
    }

    String metric() {
      return "divmon_" + name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<Gauge, StringBuilder> samples = new EnumMap<>(Gauge.class);

  private Metrics() {}

  static String of(Map<String, LatestMessages> boards, long nowNanos) {
    Metrics metrics = new Metrics();
    boards.forEach(
        (name, board) -> {
          String rig = label("rig", name);
          board.latest("estimate").ifPresent(notice -> metrics.estimate(rig, notice.json()));
          NodeHealth.of(board, nowNanos).forEach(node -> metrics.node(rig, node));
        });
    StringBuilder text = new StringBuilder();
    metrics.samples.forEach(
        (gauge, lines) ->
            text.append("# HELP " + gauge.metric() + " " + gauge.help + "\n")
                .append("# TYPE " + gauge.metric() + " gauge\n")
                .append(lines));
    return text.toString();
  }

  private void estimate(String rig, JsonNode estimate) {
    JsonNode set = estimate.path("set");
    if (set.isObject()) {
      add(
          Gauge.EVIDENCE_INFO,
          1,
          rig,
          label("set", set.path("id").asText("")),
          label("source", set.path("source").asText("")),
          label("faults", set.path("faults").asText("").replace('\n', ' ')));
    }
    add(Gauge.CONFIDENCE, estimate.path("confidence"), rig);
    JsonNode counts = estimate.path("counts");
    for (String outcome : List.of("ok", "a_only", "b_only", "both")) {
      add(Gauge.DEMANDS, counts.path(outcome), rig, label("outcome", outcome));
    }
    add(Gauge.OUTPUT_FAILURES, counts.path("output_failed"), rig);
    add(Gauge.INCONCLUSIVE_DEMANDS, counts.path("inconclusive"), rig);
    add(Gauge.UNMARKED_TRIPS, counts.path("unmarked"), rig);
    for (String channel : List.of("a", "b")) {
      add(
          Gauge.SPURIOUS_TRIPS,
          estimate.path("spurious").path(channel),
          rig,
          label("channel", channel));
    }
    for (String part : List.of("a", "b", "system")) {
      JsonNode pfd = estimate.path("pfd").path(part);
      add(Gauge.PFD_MEAN, pfd.path("mean"), rig, label("part", part));
      add(Gauge.PFD_UPPER, pfd.path("upper"), rig, label("part", part));
    }
    estimate.path("bounds").properties().forEach(it -> bound(rig, it.getKey(), it.getValue()));
  }

  private void bound(String rig, String name, JsonNode bound) {
    String[] labels = {
      rig, label("bound", name), label("holds_for", bound.path("holds_for").asText())
    };
    add(Gauge.BOUND_VALUE, bound.path("value"), labels);
    add(Gauge.BOUND_PROBABILITY, bound.path("probability"), labels);
    add(Gauge.BOUND_VERDICT, bound.path("verdict_code"), labels);
    add(Gauge.BOUND_DEMANDS_NEEDED, bound.path("demands_needed"), labels);
    add(Gauge.BOUND_PRIOR_ONLY, bound.path("prior_only").asInt(), labels);
    add(Gauge.BOUND_FIRST_VIOLATED_AT, bound.path("first_violated_at"), labels);
  }

  private void node(String rig, NodeHealth health) {
    String node = label("node", health.node().level());
    add(Gauge.NODE_UP, health.up() ? 1 : 0, rig, node);
    if (health.ageSeconds() != null) {
      add(Gauge.NODE_AGE_SECONDS, health.ageSeconds(), rig, node);
    }
    if (health.up()) {
      for (Map.Entry<String, JsonNode> field : health.status().properties()) {
        add(Gauge.NODE_STATUS, field.getValue(), rig, node, label("field", field.getKey()));
      }
    }
  }

  private void add(Gauge gauge, JsonNode value, String... labels) {
    if (value.isNumber() && Double.isFinite(value.doubleValue())) {
      add(gauge, value.numberValue(), labels);
    }
  }

  private void add(Gauge gauge, Number value, String... labels) {
    samples
        .computeIfAbsent(gauge, unused -> new StringBuilder())
        .append(gauge.metric() + "{" + String.join(",", labels) + "} " + value + "\n");
  }

  private static String label(String name, String value) {
    return name
        + "=\""
        + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
        + "\"";
  }
}
