package org.divmon.internal.monitor.live;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.monitor.journal.AddResult;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.publish.Alarm;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Takes the demands that an outside rig has judged. */
final class OutcomeIntake {
  /** Classes are limited, because each one is assessed and published with every estimate. */
  static final int MOST_CLASSES = 256;

  private static final FindingOrigin ORIGIN =
      new FindingOrigin(FindingOrigin.Kind.OUTCOMES, "MQTT");

  private final JournalSetWriter writer;
  private final Alarms alarms;
  private final Set<String> classes;
  private boolean warned;

  OutcomeIntake(JournalSetWriter writer, Alarms alarms) {
    this.writer = writer;
    this.alarms = alarms;
    classes = new HashSet<>(writer.evidence().classes().keySet());
  }

  /** Returns false for a repeat that changed nothing. */
  boolean receive(Payload payload, long epochMillis) {
    String id = payload.label("id");
    Answer a = answer(payload, "a");
    Answer b = answer(payload, "b");
    String demandClass = demandClass(payload, a.failed() || b.failed());
    Demand demand = Findings.outside(id, a, b, demandClass);
    AddResult added = writer.add(ORIGIN, demand, epochMillis);
    if (added == AddResult.WORSE || added == AddResult.MILDER) {
      alarms.raise(Alarm.conflictingOutcome(id));
    }
    if (added == AddResult.NEW && demandClass != null) {
      classes.add(demandClass);
    }
    if (added.changed() && a.failed() != b.failed()) {
      Side tripped = a.failed() ? Side.B : Side.A;
      writer.add(
          ORIGIN,
          new Disagreement(id + ":answers", 0, tripped, id, demandClass, List.of()),
          epochMillis);
    }
    return added.changed();
  }

  /**
   * A success whose class cannot be read is refused. A failure counts without a class, since
   * dropping it would make the pfd look better than it is.
   */
  private @Nullable String demandClass(Payload payload, boolean failure) {
    try {
      return payload.has("class") ? admitted(payload.label("class")) : null;
    } catch (BadPayload unreadable) {
      if (failure) {
        return null;
      }
      throw unreadable;
    }
  }

  /** Past the limit a demand loses its class, but still counts: it may be a failure. */
  private @Nullable String admitted(String demandClass) {
    if (classes.size() < MOST_CLASSES || classes.contains(demandClass)) {
      return demandClass;
    }
    if (!warned) {
      Logger.warn(
          "{}: outcomes have reached the limit of {} classes; those of any further class count"
              + " without one",
          writer.key().rig(),
          MOST_CLASSES);
      warned = true;
    }
    return null;
  }

  private static Answer answer(Payload payload, String key) {
    return switch (payload.has(key) ? payload.name(key).toLowerCase(Locale.ROOT) : "") {
      case "tripped" -> Answer.TRIPPED;
      case "late" -> Answer.LATE;
      case "missed" -> Answer.MISSED;
      default ->
          throw new BadPayload("\"" + key + "\" must be \"tripped\", \"late\" or \"missed\"");
    };
  }
}
