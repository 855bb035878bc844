package org.divmon.internal.monitor.live;

import java.util.Objects;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.journal.AddResult;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.AlarmCause;
import org.divmon.internal.monitor.publish.AlarmKind;
import org.divmon.internal.monitor.publish.AlarmPriority;
import org.jspecify.annotations.Nullable;

/**
 * Raises the alarms of findings. Only a later demand can show that the cause of a failure has gone,
 * so its alarm stays until both channels answer one on the same trip function.
 */
final class FindingAlarms {
  /** The channels' trip lines differ, and no demand is known to have been failed. */
  static final AlarmCause LINES_DIFFER = new AlarmCause(AlarmKind.DISAGREEMENT, "lines");

  /** Long enough to read the alarm of a difference that was over in a moment. */
  private static final long LINES_QUIET_SECONDS = 10;

  private final Alarms alarms;
  private String lastCleanDemand = "";
  private String lastDispute = "";

  /** The alarm of the latest finding, if a dispute of the same demand may yet say more. */
  private @Nullable Alarm held;

  FindingAlarms(Alarms alarms) {
    this.alarms = alarms;
  }

  static AlarmCause disputesOf(String set) {
    return new AlarmCause(AlarmKind.DISAGREEMENT, set + ":disputes");
  }

  /** Takes a finding that was offered to the journal. An outside rig reports its own failures. */
  void found(SetKey key, Finding finding, AddResult added) {
    if (finding instanceof Dispute && held != null && concerns(held, finding.id())) {
      held = null;
    }
    raiseHeld();
    if (finding instanceof Finding.Unknown unknown) {
      if (added == AddResult.NEW && unknown.count() > 0) {
        alarms.raise(Alarm.unknownDemand(key.id(), unknown));
      }
    } else if (key.source().wired() && (added == AddResult.NEW || added == AddResult.WORSE)) {
      if (finding instanceof Demand demand) {
        judged(key.id(), demand);
      } else if (finding instanceof Disagreement disagreement) {
        disagreed(key.id(), disagreement);
      } else if (finding instanceof Dispute dispute && added == AddResult.NEW) {
        disputed(key.id(), dispute);
      }
    }
  }

  /** Must come before each commit. */
  void raiseHeld() {
    if (held != null) {
      alarms.recur(held);
      held = null;
    }
  }

  private void judged(String set, Demand demand) {
    AlarmCause systemFailed = failed(AlarmKind.SYSTEM_FAILURE, set, demand.function());
    Outcome outcome = demand.outcome();
    if (outcome == Outcome.BOTH) {
      String how =
          demand.outputFailed() ? "the trip relay did not open on " : "both channels failed ";
      alarms.recur(
          ofDemand(systemFailed, set, demand.id(), how + aDemand(demand.function()))
              .on(demand.id()));
    } else if (outcome.counted()) {
      alarms.clear(systemFailed);
    }
    AlarmCause channelFailed = failed(AlarmKind.DISAGREEMENT, set, demand.function());
    if (outcome == Outcome.OK) {
      lastCleanDemand = demand.id();
      alarms.clear(channelFailed);
    } else if (outcome == Outcome.A_ONLY || outcome == Outcome.B_ONLY) {
      // The disagreement raises the alarm, but it may have come while the demand still looked
      // clean.
      Side failed = outcome == Outcome.A_ONLY ? Side.A : Side.B;
      String words = "channel " + failed + " failed " + aDemand(demand.function());
      alarms.list(ofDemand(channelFailed, set, demand.id(), words).on(demand.id()));
    }
  }

  private void disagreed(String set, Disagreement it) {
    String words =
        "channel " + it.tripped() + " tripped and channel " + other(it.tripped()) + " did not";
    String demandId = it.demandId();
    if (demandId == null || demandId.equals(lastCleanDemand)) {
      Alarm alarm = Alarm.of(LINES_DIFFER, words).at(AlarmPriority.MEDIUM).with("set", set);
      alarms.recur(alarm.lasting(LINES_QUIET_SECONDS).on(it.id()));
    } else if (!demandId.equals(lastDispute)) {
      AlarmCause cause = failed(AlarmKind.DISAGREEMENT, set, it.function());
      held = ofDemand(cause, set, demandId, words + ", on " + aDemand(it.function())).on(it.id());
    }
  }

  /**
   * A dispute takes the place of its disagreement, since a review may find that it was no demand.
   */
  private void disputed(String set, Dispute it) {
    lastDispute = it.id();
    AlarmCause channelFailed = failed(AlarmKind.DISAGREEMENT, set, it.function());
    alarms.clearIf(alarm -> alarm.cause().equals(channelFailed) && concerns(alarm, it.id()));
    String words = "the channels' readings dispute " + aDemand(it.function()) + ": " + it.detail();
    alarms.recur(ofDemand(disputesOf(set), set, it.id(), words).on(it.id()).with("disputed", 1));
  }

  private static AlarmCause failed(AlarmKind kind, String set, @Nullable String function) {
    return new AlarmCause(kind, set + ":trip:" + Objects.requireNonNullElse(function, ""));
  }

  private static Alarm ofDemand(AlarmCause cause, String set, String demandId, String message) {
    return Alarm.of(cause, message).with("set", set).with("demand_id", demandId);
  }

  private static boolean concerns(Alarm alarm, String demandId) {
    return demandId.equals(alarm.details().get("demand_id"));
  }

  private static String aDemand(@Nullable String function) {
    return function == null ? "a demand" : "a demand of " + function;
  }

  private static Side other(Side side) {
    return side == Side.A ? Side.B : Side.A;
  }
}
