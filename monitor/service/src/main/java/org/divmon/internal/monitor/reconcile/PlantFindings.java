package org.divmon.internal.monitor.reconcile;

import java.util.List;
import java.util.Set;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.reconcile.DemandVerdicts.Verdict;
import org.jspecify.annotations.Nullable;

/** Writes what follows from the plant's record: system failures, unknown demands and revisions. */
final class PlantFindings {
  private final Rig rig;
  private final DemandVerdicts verdicts;
  private final VoterCoverage coverage;
  private final Reconciler.Sink sink;

  PlantFindings(Rig rig, DemandVerdicts verdicts, VoterCoverage coverage, Reconciler.Sink sink) {
    this.rig = rig;
    this.verdicts = verdicts;
    this.coverage = coverage;
    this.sink = sink;
  }

  /** Counts a demand that left the plant powered as a system failure, unless the judge has. */
  void fail(MarkedDemand demand, PlantPulse pulse, String runSet) {
    for (VoterPulse other : demand.seen()) {
      Verdict known = verdicts.of(other.demandId);
      if (known != null && known != Verdict.UNKNOWN) {
        demand.failedAs = other.demandId;
        return;
      }
    }
    // The judge may have counted this failure with the demand before, so this one stays unknown.
    if (pulse.seen != null
        && verdicts.of(pulse.seen.demandId) == Verdict.FAILED
        && coverage.watched(pulse.seen)) {
      return;
    }
    List<VoterPulse> own = demand.seen();
    VoterPulse seen = own.contains(pulse.seen) ? pulse.seen : own.stream().findFirst().orElse(null);
    demand.failedAs = seen == null ? demand.id() : seen.demandId;
    sink.add(
        seen == null ? runSet : seen.set,
        seen == null ? pulse.boot : seen.boot,
        demandOf(
            demand.failedAs,
            seen == null ? pulse.nanos : seen.nanos,
            function(pulse),
            Outcome.BOTH,
            Set.of()),
        pulse.epochMillis);
    if (seen != null) {
      settle(pulse, seen, Verdict.LEFT_POWERED);
    }
  }

  /** Once a demand is a system failure, nothing else that the voter saw of it counts. */
  void countOnce(MarkedDemand demand) {
    for (VoterPulse seen : demand.seen()) {
      if (!demand.failedAs.isEmpty() && !demand.failedAs.equals(seen.demandId)) {
        Verdict known = verdicts.of(seen.demandId);
        if (known == null || known == Verdict.UNKNOWN) {
          revise(demand, seen, Outcome.UNKNOWN, Doubt.LOST_EVENTS);
          settle(demand.last(), seen, Verdict.COUNTED_ELSEWHERE);
        }
      }
    }
  }

  private void settle(PlantPulse pulse, VoterPulse seen, Verdict verdict) {
    if (verdicts.of(seen.demandId) == Verdict.UNKNOWN) {
      sink.add(
          seen.set,
          seen.boot,
          new Unknown(
              verdicts.unknownId(seen.demandId),
              seen.nanos,
              function(pulse),
              Unknown.Cause.VOTER_ABSENT,
              0,
              "the plant stayed powered past the deadline"),
          pulse.epochMillis);
    }
    verdicts.note(seen.demandId, verdict);
  }

  /** Makes the demand inconclusive under each of the judge's ids that has nothing worse. */
  void doubt(MarkedDemand demand, Doubt doubt) {
    for (VoterPulse seen : demand.seen()) {
      if (verdicts.of(seen.demandId) == null) {
        revise(demand, seen, Outcome.INCONCLUSIVE, doubt);
      }
    }
  }

  /** Takes back a success under the voter's id, whether it is stored already or comes later. */
  void revise(MarkedDemand demand, VoterPulse seen, Outcome outcome, Doubt doubt) {
    if (!seen.revisions.add(outcome)) {
      return;
    }
    PlantPulse first = demand.pulses.get(0);
    sink.add(
        seen.set,
        seen.boot,
        demandOf(seen.demandId, seen.nanos, function(first), outcome, Set.of(doubt)),
        first.epochMillis);
  }

  /** Takes back the success of a demand that none of the plant's has been found for. */
  void doubtUnpaired(VoterPulse seen, Doubt doubt) {
    if (seen.revisions.add(Outcome.INCONCLUSIVE)) {
      sink.add(
          seen.set,
          seen.boot,
          demandOf(seen.demandId, seen.nanos, null, Outcome.INCONCLUSIVE, Set.of(doubt)),
          seen.epochMillis);
    }
  }

  /** Puts a demand in another set, and its unknown with it. */
  void move(MarkedDemand demand, String set) {
    boolean unknown = demand.unknown;
    report(demand, false, demand.last());
    demand.set = set;
    report(demand, unknown, demand.last());
  }

  void report(MarkedDemand demand, boolean unknown, PlantPulse pulse) {
    if (unknown == demand.unknown || demand.skipped) {
      return;
    }
    demand.unknown = unknown;
    if (unknown) {
      demand.unknowns++;
      demand.set = coverage.setAt(demand, pulse);
    }
    String detail =
        "the plant marked it, and the voter "
            + (pulse.seen == null ? "did not record it" : "recorded only a part of it")
            + (pulse.closedAtDeadline() ? "; the trip relay was still closed at the deadline" : "");
    sink.add(
        demand.set,
        demand.boot,
        new Unknown(
            demand.unknownId(),
            pulse.nanos,
            function(pulse),
            Unknown.Cause.UNRECORDED,
            unknown ? 1 : 0,
            unknown ? detail : "later events have settled it",
            demand.seen().stream().map(it -> it.demandId).findFirst().orElse(null)),
        pulse.epochMillis);
  }

  private static Demand demandOf(
      String id, long nanos, @Nullable String function, Outcome outcome, Set<Doubt> doubts) {
    Answer answer = outcome == Outcome.BOTH ? Answer.MISSED : Answer.TRIPPED;
    return new Demand(
        id, nanos, function, answer, answer, outcome, false, doubts, null, null, List.of());
  }

  private @Nullable String function(PlantPulse pulse) {
    return pulse.demandClass >= 1 && pulse.demandClass <= rig.trips().size()
        ? rig.trips().get(pulse.demandClass - 1).name()
        : null;
  }
}
