package org.divmon.internal.monitor.publish;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Figures;
import org.divmon.internal.monitor.judge.Finding;

/**
 * Something that a person should look at.
 *
 * @param occasion distinguishes this alarm from others of its kind. It is the same if the alarm is
 *     raised again, so that the journal stores it once.
 * @param count the events that were lost; otherwise 1
 */
public record Alarm(
    String kind, String occasion, String message, long count, Map<String, Object> details) {

  public static Alarm violated(
      String set, String name, Assessment assessment, Assessment.Bound bound) {
    long demands = assessment.counts().demands();
    String message =
        String.format(
            Locale.ROOT,
            "bound \"%s\" (%s) is violated: %d system failures in %d demands%s",
            name,
            Figures.nearest(bound.value()),
            assessment.counts().both(),
            demands,
            bound.onMean() ? "; it bounds the mean over possible pairs" : "");
    return new Alarm(
        "violated",
        set + ":" + name + ":" + demands,
        message,
        1,
        Map.of("set", set, "bound", name, "value", bound.value(), "demands", demands));
  }

  public static Alarm nodeLost(Node node, String occasion, String how) {
    return about(node, "node_lost", occasion, node.level() + " is lost: " + how, 1);
  }

  /** For a gap in a node's sequence that no resend will fill. */
  public static Alarm lostEvents(Node node, String nextEventId, long count) {
    String message = count + " events of " + node.level() + " are lost";
    return about(node, "lost_events", nextEventId, message, count);
  }

  /** For a node that says that it is dropping events, before any gap shows. */
  public static Alarm droppingEvents(Node node, String boot, long count) {
    String message = node.level() + " has lost " + count + " events; look at its outbox and disk";
    return about(node, "lost_events", boot, message, count);
  }

  public static Alarm outboxFault(Node node, String boot) {
    String message = node.level() + " cannot write its outbox, so a restart would lose events";
    return about(node, "outbox_fault", boot, message, 1);
  }

  public static Alarm relayFault(String findingId) {
    return about(
        Node.VOTER, "relay_fault", findingId, "the trip relay did not follow the voter", 1);
  }

  public static Alarm otherSettings(Node node, String boot, String expected) {
    String effect =
        node == Node.VOTER ? "its events are kept, but not judged" : "successes are not counted";
    String message =
        node.level() + " runs other trip settings than the monitor's rig file, so " + effect;
    return about(node, "other_settings", boot + ":" + expected, message, 1);
  }

  public static Alarm conflictingOutcome(String id) {
    return new Alarm(
        "conflicting_outcome",
        id,
        "an outcome came again with another answer; every failure reported counts",
        1,
        Map.of("demand_id", id));
  }

  public String id() {
    return kind + ":" + occasion;
  }

  public String toJson(String rig, long epochMillis) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("timestamp", Timestamps.format(epochMillis));
    fields.put("rig", rig);
    fields.put("id", id());
    fields.put("kind", kind);
    fields.put("message", message);
    fields.put("count", count);
    fields.putAll(new TreeMap<>(details));
    return Json.compact(fields);
  }

  private static Alarm about(Node node, String kind, String occasion, String message, long count) {
    return new Alarm(
        kind, node.level() + ":" + occasion, message, count, Map.of("node", node.level()));
  }

  public static Alarm unknownDemand(String set, Finding.Unknown unknown) {
    String message =
        (unknown.count() == 1
                ? "the outcome of a demand is"
                : "the outcomes of " + unknown.count() + " demands are")
            + " unknown: "
            + unknown.detail();
    return new Alarm(
        "unknown_demand",
        set + ":" + unknown.id(),
        message,
        unknown.count(),
        Map.of(
            "set",
            set,
            "demand_id",
            unknown.id(),
            "cause",
            unknown.cause().name().toLowerCase(Locale.ROOT)));
  }
}
