package org.divmon.internal.monitor.reconcile;

import java.util.List;
import org.divmon.internal.common.rig.Timing;
import org.jspecify.annotations.Nullable;

/** Says what the voter's events show of the time in which one of the plant's pulses was due. */
final class VoterCoverage {
  private final Timing timing;
  private final VoterRecord voter;
  private final Alignments alignments;
  private final PulseMatcher matcher;

  VoterCoverage(Timing timing, VoterRecord voter, Alignments alignments, PulseMatcher matcher) {
    this.timing = timing;
    this.voter = voter;
    this.alignments = alignments;
    this.matcher = matcher;
  }

  /**
   * Whether the judge has had all that it needs of a pulse, as far as the plant's time has come.
   */
  boolean recorded(MarkedDemand demand, PlantPulse pulse) {
    VoterPulse seen = pulse.seen;
    if (seen == null) {
      // A short hold-up of the voter can hide one pulse of a chattering marker.
      return pulse.relay == PlantPulse.Relay.OPENED
          && demand.seen().stream()
              .anyMatch(it -> it.sight != VoterPulse.Sight.AFTER_BREAK && passed(it.boot, pulse));
    }
    // A hold-up that hides the end of an episode makes the judge take two demands for one.
    if (!demand.seen().contains(seen)) {
      return false;
    }
    return switch (seen.sight) {
      case TIMED -> !pulse.deadlinePassed || watched(seen);
      case AFTER_STALL ->
          pulse.unseenNanos <= timing.deadlineNanos()
              && !pulse.closedAtDeadline()
              && (!pulse.deadlinePassed || watched(seen));
      case AFTER_BREAK -> false;
    };
  }

  /** Whether the voter watched the episode to its end, so that it can have had no other pulses. */
  boolean whole(MarkedDemand demand) {
    List<VoterPulse> seen = demand.seen();
    return !seen.isEmpty()
        && seen.stream().noneMatch(it -> it.partial || it.demandId.equals(voter.underWay()));
  }

  boolean watched(VoterPulse seen) {
    return voter.passed(seen.boot, seen.nanos + timing.deadlineNanos());
  }

  private boolean passed(String voterBoot, PlantPulse pulse) {
    Alignments.Offset offset = alignments.of(pulse.boot, voterBoot);
    return offset != null
        && voter.passed(voterBoot, pulse.nanos + offset.nanos() + timing.deadlineNanos());
  }

  /** Whether a boot of the voter can add nothing about a pulse. */
  boolean beyond(String voterBoot, PlantPulse pulse) {
    return voter.ended(voterBoot) || passed(voterBoot, pulse);
  }

  /**
   * The boot of the voter that surely kept the plant powered at the deadline of a pulse, if any.
   *
   * <p>The feedback line shows only the trip relay. The plant was powered only if the watchdog
   * relay in series was closed too, and that stays closed for a known time after the voter last
   * pulsed it.
   */
  VoterRecord.@Nullable Run poweredThrough(PlantPulse pulse, boolean due) {
    long periodNanos =
        2 * (Math.min(timing.scanNanos(), timing.watchdogNanos() / 4) + timing.voterScanNanos());
    for (VoterRecord.Running running : voter.running) {
      Alignments.Offset offset = alignments.of(pulse.boot, running.boot());
      VoterRecord.Run run = voter.runs.get(running.boot());
      if (offset == null || run == null) {
        continue;
      }
      long deadlineNanos = pulse.nanos + offset.nanos() + timing.deadlineNanos();
      long errorNanos = offset.errorAt(pulse.nanos);
      boolean sawRise =
          pulse.seen != null
              && pulse.seen.boot.equals(running.boot())
              && running.fromNanos() <= pulse.seen.nanos
              && pulse.seen.nanos <= running.pulsedNanos();
      boolean watchdogClosed =
          (sawRise || running.fromNanos() <= deadlineNanos - errorNanos)
              && running.pulsedNanos() + timing.watchdogNanos() - periodNanos
                  > deadlineNanos + errorNanos;
      boolean tripLate =
          pulse.relay == PlantPulse.Relay.STILL_CLOSED
              || running.toNanos() > deadlineNanos + errorNanos;
      // The judge's own finding says more, so it is given the time to come first.
      if (watchdogClosed && tripLate && (due || beyond(running.boot(), pulse))) {
        return run;
      }
    }
    return null;
  }

  /** The set of the voter that ran at the time, if one is known to have. */
  String setAt(MarkedDemand demand, PlantPulse pulse) {
    if (!demand.seen().isEmpty()) {
      return demand.seen().get(0).set;
    }
    for (VoterRecord.Run run : voter.runs.values()) {
      Alignments.Offset offset = matcher.guess(pulse, run.boot());
      if (offset != null
          && pulse.nanos + offset.nanos() >= 0
          && pulse.nanos + offset.nanos() <= run.nanos()) {
        return run.set();
      }
    }
    return demand.set;
  }
}
