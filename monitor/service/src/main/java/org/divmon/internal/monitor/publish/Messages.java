package org.divmon.internal.monitor.publish;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** The messages about one evidence set. A yes or no is 1 or 0, so that it can be plotted. */
public final class Messages {
  private final Topics topics;
  private final String set;
  private final String source;

  public Messages(SetKey key) {
    topics = new Topics(key.rig());
    set = key.id();
    source = key.source().label();
  }

  /**
   * The {@code estimate} of a rig.
   *
   * @param extra further keys, as the command line's JSON has them
   */
  public static Message estimate(Assessment assessment, Map<String, ?> extra, long epochMillis) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("timestamp", Timestamps.format(epochMillis));
    json.putAll(Json.fields(assessment));
    json.putAll(extra);
    return new Message(new Topics(assessment.rig()).estimate(), Json.compact(json), true);
  }

  /** A {@code demand}, a {@code disagreement} or a {@code dispute}; nothing for other findings. */
  public Optional<Message> finding(Finding finding, long epochMillis, Map<String, ?> extra) {
    Map<String, @Nullable Object> fields;
    String topic;
    if (finding instanceof Demand demand) {
      fields = demand(demand, epochMillis);
      topic = topics.demand();
    } else if (finding instanceof Disagreement disagreement) {
      fields = disagreement(disagreement, epochMillis);
      topic = topics.disagreement();
    } else if (finding instanceof Dispute dispute) {
      fields = dispute(dispute, epochMillis);
      topic = topics.dispute();
    } else {
      return Optional.empty();
    }
    fields.putAll(extra);
    return Optional.of(new Message(topic, Json.compact(fields), false));
  }

  Map<String, @Nullable Object> disagreement(Disagreement disagreement, long epochMillis) {
    Map<String, @Nullable Object> fields = heading(disagreement, epochMillis);
    fields.put("tripped", word(disagreement.tripped()));
    fields.put("a_tripped", bit(disagreement.tripped() == Side.A));
    fields.put("b_tripped", bit(disagreement.tripped() == Side.B));
    fields.put("marked", bit(disagreement.demandId() != null));
    fields.put("demand_id", disagreement.demandId());
    fields.put("function", disagreement.function());
    fields.put("timeline", timeline(disagreement.timeline()));
    return fields;
  }

  private Map<String, @Nullable Object> dispute(Dispute dispute, long epochMillis) {
    Map<String, @Nullable Object> fields = heading(dispute, epochMillis);
    fields.put("function", dispute.function());
    fields.put("due_on", word(dispute.dueOn()));
    fields.put("if_real", word(dispute.ifReal()));
    fields.put("overtaken", dispute.overtaken() ? 1 : 0);
    fields.put("detail", dispute.detail());
    fields.put("timeline", timeline(dispute.timeline()));
    return fields;
  }

  private Map<String, @Nullable Object> demand(Demand demand, long epochMillis) {
    Outcome outcome = demand.outcome();
    Map<String, @Nullable Object> fields = heading(demand, epochMillis);
    fields.put("function", demand.function());
    fields.put("a", word(demand.a()));
    fields.put("b", word(demand.b()));
    fields.put("outcome", word(outcome));
    fields.put("counted", bit(outcome.counted()));
    fields.put("a_failed", bit(outcome == Outcome.A_ONLY || outcome == Outcome.BOTH));
    fields.put("b_failed", bit(outcome == Outcome.B_ONLY || outcome == Outcome.BOTH));
    fields.put("system_failed", bit(outcome == Outcome.BOTH));
    fields.put("output_failed", bit(demand.outputFailed()));
    fields.put("a_response_ms", millis(demand.aResponseNanos()));
    fields.put("b_response_ms", millis(demand.bResponseNanos()));
    fields.put("doubts", demand.doubts().stream().sorted().map(Messages::word).toList());
    fields.put("timeline", timeline(demand.timeline()));
    return fields;
  }

  private Map<String, @Nullable Object> heading(Finding finding, long epochMillis) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("timestamp", Timestamps.format(epochMillis));
    fields.put("rig", topics.rig());
    fields.put("id", finding.id());
    fields.put("set", set);
    fields.put("source", source);
    return fields;
  }

  private static List<Map<String, Object>> timeline(List<Edge> edges) {
    return edges.stream().map(Messages::edge).toList();
  }

  private static Map<String, Object> edge(Edge edge) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("ms", edge.offsetNanos() / 1e6);
    fields.put("marker", bit(edge.marker()));
    fields.put("a", bit(edge.a()));
    fields.put("b", bit(edge.b()));
    fields.put("relay_open", bit(edge.relayOpen()));
    return fields;
  }

  private static @Nullable Double millis(@Nullable Long nanos) {
    return nanos == null ? null : nanos / 1e6;
  }

  private static int bit(boolean yes) {
    return yes ? 1 : 0;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
