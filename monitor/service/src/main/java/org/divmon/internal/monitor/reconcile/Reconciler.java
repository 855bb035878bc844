package org.divmon.internal.monitor.reconcile;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.PlantState;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Holds each rise of the plant's marker against the voter's record of it, as a step function for
 * one thread. A demand that the voter did not record is unknown, and one through which the plant
 * stayed powered is a system failure. The judge's findings pass through here, so that neither
 * counts twice.
 *
 * <p>A set is named by a word of the caller's choice. All state but the clocks is in {@link #save}.
 */
public final class Reconciler {
  /** Where findings go. */
  public interface Sink {
    void add(String set, String boot, Finding finding, long epochMillis);
  }

  /** The most pulses of either node that wait for the other's. An unknown beyond them stays so. */
  static final int MOST_PULSES = 4096;

  /** How long the voter's events may lag the plant's: they may have to be sent again. */
  static final long WAIT_NANOS = 3_500_000_000L;

  /** The same once the plant is stopping, and waits for its last acknowledgement. */
  private static final long LAST_WAIT_NANOS = 1_200_000_000L;

  private static final int MOST_WAITING = 64;
  private static final int MOST_VERDICTS = 256;
  private static final String PARTS = "--\n";

  /** What counts under one of the judge's ids, where that is neither a success nor a doubt. */
  private enum Verdict {
    UNKNOWN,
    FAILED,
    /** The plant's record has made it a system failure. */
    LEFT_POWERED,
    /** Its demand is a system failure under another id. */
    COUNTED_ELSEWHERE
  }

  private final Rig rig;
  private final Timing timing;
  private final NodeClocks clocks;
  private final Sink sink;
  private final PlantRecord plant;
  private final VoterRecord voter;
  private final Alignments alignments;
  private final PulseMatcher matcher;
  private final Map<String, Verdict> verdicts = new LinkedHashMap<>();

  /** The id of the judge's {@link Unknown}, for each demand whose verdict is that. */
  private final Map<String, String> unknownIds = new HashMap<>();

  private String runningBoot = "";
  private String stoppedBoot = "";
  private boolean news = true;

  /** The demands for which the voter's events are awaited, and that are not yet unknown. */
  private int waiting;

  /** Carries on from what {@link #save} gave, or starts afresh from empty text. */
  public Reconciler(Rig rig, NodeClocks clocks, String saved, Sink sink) {
    this.rig = rig;
    this.timing = rig.timing();
    this.clocks = clocks;
    this.sink = sink;
    String[] parts = (saved.isEmpty() ? PARTS.repeat(3) : saved).split("(?m)^" + PARTS, -1);
    plant = new PlantRecord(timing, parts[0]);
    voter = new VoterRecord(parts[1]);
    alignments = new Alignments(parts[2]);
    for (Words in : Words.read(parts[3])) {
      String id = in.text();
      verdicts.put(id, Verdict.valueOf(in.text()));
      unknownIds.put(id, in.text());
    }
    matcher = new PulseMatcher(timing, clocks, alignments, voter);
  }

  /**
   * Takes the plant's next event.
   *
   * @param set where the voter's findings would go now
   */
  public void plantEvent(NodeEvent event, boolean otherSettings, String set) {
    plant.add(event, otherSettings, set);
    if (PlantState.LAST.in(event.state()) && event.boot().equals(runningBoot)) {
      stoppedBoot = event.boot();
    }
    news = true;
  }

  /**
   * Takes the voter's next event, before what the judge found from it.
   *
   * @param demandId the judge's id of the demand under way
   * @return whether the event is new, and the voter saw the marker rise in it
   */
  public boolean voterEvent(NodeEvent event, @Nullable String demandId, String set) {
    VoterRecord.Run last = voter.runs.get(event.boot());
    boolean added = voter.add(event, demandId, set);
    news |= added;
    return added && last != null && !Flag.MARKER.in(last.state()) && Flag.MARKER.in(event.state());
  }

  /** Notes how the plant's clock lies to the voter's, after a heartbeat with the plant's time. */
  public void plantHeartbeat(String boot, long nanos) {
    runningBoot = boot;
    for (String voterBoot : voter.runs.keySet()) {
      news |= alignments.compare(clocks, boot, nanos, voterBoot);
    }
    news |= waiting > 0 || plant.demands.stream().anyMatch(demand -> demand.unknown);
  }

  /** Takes a finding of the judge, and returns false if its demand is counted already. */
  public boolean admits(Finding finding) {
    if (news && plant.demands.stream().anyMatch(demand -> !demand.failedAs.isEmpty())) {
      matcher.match(plant.pulses(), true);
      plant.demands.forEach(this::countOnce);
    }
    String id = demandId(finding);
    Verdict known = verdicts.get(id);
    if (known == Verdict.COUNTED_ELSEWHERE || known == Verdict.LEFT_POWERED) {
      return !(finding instanceof Unknown)
          && (known == Verdict.LEFT_POWERED || !(finding instanceof Demand));
    }
    if (finding instanceof Demand demand && demand.outcome() == Outcome.BOTH) {
      note(id, Verdict.FAILED);
    } else if (finding instanceof Unknown unknown && known != Verdict.FAILED) {
      if (unknown.count() > 0) {
        note(id, Verdict.UNKNOWN);
        unknownIds.put(id, unknown.id());
      } else {
        news |= verdicts.remove(id) != null;
      }
    }
    return true;
  }

  /**
   * Reports what follows from the events so far, and returns whether the state may have changed.
   */
  public boolean step(long nowNanos) {
    return reconcile(nowNanos, false);
  }

  /** Waits no longer for the voter's events, because the monitor is stopping. */
  public boolean stop(long nowNanos) {
    return reconcile(nowNanos, true);
  }

  /**
   * Whether the plant must wait for its acknowledgement: it is stopping with a demand that is
   * neither recorded nor reported as unknown, or its backlog has run far ahead of the voter's.
   */
  public boolean plantMustWait() {
    return waiting > MOST_WAITING
        || (waiting > 0
            && plant.demands.stream()
                .anyMatch(demand -> demand.boot.equals(stoppedBoot) && !demand.unknown));
  }

  public String save() {
    StringBuilder known = new StringBuilder();
    verdicts.forEach(
        (id, verdict) -> known.append(Words.line(id, verdict, unknownIds.getOrDefault(id, id))));
    return String.join(PARTS, plant.save(), voter.save(), alignments.save(), known);
  }

  /** The id of the demand that a finding is about. One that is unknown again has a longer id. */
  public static String demandId(Finding finding) {
    String[] parts = finding.id().split(":", 3);
    boolean again = finding instanceof Unknown && parts.length == 3;
    return again ? parts[0] + ":" + parts[1] : finding.id();
  }

  private boolean reconcile(long nowNanos, boolean stopping) {
    if (!news && !stopping && waiting == 0) {
      return false;
    }
    List<PlantPulse> pulses = plant.pulses();
    boolean full = pulses.size() > MOST_PULSES;
    boolean lastResort =
        stopping
            || full
            || pulses.stream().anyMatch(it -> it.seen == null && overdue(it, nowNanos));
    if (!pulses.isEmpty() && (news || lastResort)) {
      matcher.match(pulses, lastResort);
    }
    boolean changed = news;
    news = false;
    waiting = 0;
    int excess = pulses.size() - MOST_PULSES;
    for (Iterator<MarkedDemand> each = plant.demands.iterator(); each.hasNext(); ) {
      MarkedDemand demand = each.next();
      boolean wasUnknown = demand.unknown;
      String failedAs = demand.failedAs;
      boolean settled = reconcile(demand, nowNanos, stopping || excess > 0);
      changed |= demand.unknown != wasUnknown || !demand.failedAs.equals(failedAs);
      if (settled || excess > 0) {
        excess -= demand.pulses.size();
        each.remove();
      }
    }
    forgetOldRunning();
    return changed;
  }

  /** Returns whether nothing that may still come can change the demand. */
  private boolean reconcile(MarkedDemand demand, long nowNanos, boolean waitNoLonger) {
    PlantPulse missing = null;
    boolean due = waitNoLonger || demand.unknown;
    boolean complete = demand.over;
    for (PlantPulse pulse : demand.pulses) {
      boolean recorded = recorded(demand, pulse);
      complete &=
          recorded && (pulse.seen == null || watched(pulse.seen) || voter.ended(pulse.seen.boot));
      if (recorded) {
        pulse.awaitedNanos = null;
      } else {
        missing = missing == null ? pulse : missing;
        pulse.awaitedNanos = pulse.awaitedNanos == null ? nowNanos : pulse.awaitedNanos;
        due |= overdue(pulse, nowNanos);
      }
    }
    for (PlantPulse pulse : demand.pulses) {
      if (demand.failedAs.isEmpty() && !demand.otherSettings && pulse.closedAtDeadline()) {
        failIfPowered(demand, pulse, due);
      }
    }
    countOnce(demand);
    List<VoterPulse> seen = demand.seen();
    if (demand.otherSettings) {
      seen.forEach(it -> revise(demand, it, Outcome.INCONCLUSIVE, Doubt.OTHER_SETTINGS));
    }
    boolean counted =
        !demand.failedAs.isEmpty()
            || seen.stream().anyMatch(it -> verdicts.containsKey(it.demandId));
    if (missing == null || counted) {
      report(demand, false, demand.last());
    } else if (due) {
      report(demand, true, missing);
      for (VoterPulse it : seen) {
        if (beyond(it.boot, missing)) {
          revise(demand, it, Outcome.UNKNOWN, Doubt.LOST_EVENTS);
        }
      }
    } else {
      waiting++;
    }
    return complete
        || (demand.over
            && counted
            && !seen.isEmpty()
            && beyond(seen.get(seen.size() - 1).boot, demand.last()));
  }

  /**
   * Whether the judge has had all that it needs of a pulse, as far as the plant's time has come.
   */
  private boolean recorded(MarkedDemand demand, PlantPulse pulse) {
    VoterPulse seen = pulse.seen;
    if (seen == null) {
      // A short hold-up of the voter can hide one pulse of a chattering marker.
      return pulse.relay == PlantPulse.Relay.OPENED
          && demand.seen().stream()
              .anyMatch(it -> it.sight != VoterPulse.Sight.AFTER_BREAK && passed(it.boot, pulse));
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

  private boolean watched(VoterPulse seen) {
    return voter.passed(seen.boot, seen.nanos + timing.deadlineNanos());
  }

  private boolean passed(String voterBoot, PlantPulse pulse) {
    Alignments.Offset offset = matcher.estimate(pulse, voterBoot, false);
    return offset != null
        && voter.passed(voterBoot, pulse.nanos + offset.nanos() + timing.deadlineNanos());
  }

  /** Whether a boot of the voter can add nothing about a pulse. */
  private boolean beyond(String voterBoot, PlantPulse pulse) {
    return voter.ended(voterBoot) || passed(voterBoot, pulse);
  }

  private boolean overdue(PlantPulse pulse, long nowNanos) {
    return pulse.awaitedNanos != null
        && nowNanos - pulse.awaitedNanos
            >= (pulse.boot.equals(stoppedBoot) ? LAST_WAIT_NANOS : WAIT_NANOS);
  }

  /**
   * The feedback line shows only the trip relay. The plant was powered only if the watchdog relay
   * in series was closed too, and that stays closed for a known time after the voter last pulsed
   * it.
   */
  private void failIfPowered(MarkedDemand demand, PlantPulse pulse, boolean due) {
    long periodNanos =
        2 * (Math.min(timing.scanNanos(), timing.watchdogNanos() / 4) + timing.voterScanNanos());
    List<VoterPulse> seen =
        pulse.seen != null && demand.seen().contains(pulse.seen)
            ? List.of(pulse.seen)
            : demand.seen();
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
        fail(demand, pulse, seen.isEmpty() ? null : seen.get(0), run.set());
        return;
      }
    }
  }

  private void fail(
      MarkedDemand demand, PlantPulse pulse, @Nullable VoterPulse seen, String runSet) {
    for (VoterPulse other : demand.seen()) {
      Verdict known = verdicts.get(other.demandId);
      if (known != null && known != Verdict.UNKNOWN) {
        demand.failedAs = other.demandId;
        return;
      }
    }
    if (pulse.seen != null
        && verdicts.get(pulse.seen.demandId) == Verdict.FAILED
        && watched(pulse.seen)) {
      demand.failedAs = pulse.seen.demandId;
      return;
    }
    demand.failedAs = seen == null ? demand.id() : seen.demandId;
    sink.add(
        seen == null ? runSet : seen.set,
        seen == null ? pulse.boot : seen.boot,
        demandOf(
            demand.failedAs,
            seen == null ? pulse.nanos : seen.nanos,
            pulse,
            Outcome.BOTH,
            Set.of()),
        pulse.epochMillis);
    if (seen != null) {
      settle(pulse, seen, Verdict.LEFT_POWERED);
    }
  }

  /** Once a demand is a system failure, nothing else that the voter saw of it counts. */
  private void countOnce(MarkedDemand demand) {
    for (VoterPulse seen : demand.seen()) {
      if (!demand.failedAs.isEmpty() && !demand.failedAs.equals(seen.demandId)) {
        Verdict known = verdicts.get(seen.demandId);
        if (known == null || known == Verdict.UNKNOWN) {
          revise(demand, seen, Outcome.UNKNOWN, Doubt.LOST_EVENTS);
          settle(demand.last(), seen, Verdict.COUNTED_ELSEWHERE);
        }
      }
    }
  }

  private void settle(PlantPulse pulse, VoterPulse seen, Verdict verdict) {
    if (verdicts.get(seen.demandId) == Verdict.UNKNOWN) {
      sink.add(
          seen.set,
          seen.boot,
          new Unknown(
              unknownIds.getOrDefault(seen.demandId, seen.demandId),
              seen.nanos,
              function(pulse),
              Unknown.Cause.VOTER_ABSENT,
              0,
              "the plant stayed powered past the deadline"),
          pulse.epochMillis);
    }
    note(seen.demandId, verdict);
  }

  /** Takes back a success under the voter's id, whether it is stored already or comes later. */
  private void revise(MarkedDemand demand, VoterPulse seen, Outcome outcome, Doubt doubt) {
    PlantPulse first = demand.pulses.get(0);
    sink.add(
        seen.set,
        seen.boot,
        demandOf(seen.demandId, seen.nanos, first, outcome, Set.of(doubt)),
        first.epochMillis);
  }

  private void report(MarkedDemand demand, boolean unknown, PlantPulse pulse) {
    if (unknown == demand.unknown) {
      return;
    }
    demand.unknown = unknown;
    if (unknown) {
      demand.unknowns++;
      demand.set = setAt(demand, pulse);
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
            unknown ? detail : "the voter's events have settled it"),
        pulse.epochMillis);
  }

  /** The set of the voter that ran at the time, if one is known to have. */
  private String setAt(MarkedDemand demand, PlantPulse pulse) {
    if (!demand.seen().isEmpty()) {
      return demand.seen().get(0).set;
    }
    for (VoterRecord.Run run : voter.runs.values()) {
      Alignments.Offset offset = matcher.estimate(pulse, run.boot(), true);
      if (offset != null
          && pulse.nanos + offset.nanos() >= 0
          && pulse.nanos + offset.nanos() <= run.nanos()) {
        return run.set();
      }
    }
    return demand.set;
  }

  /** Later pulses of the plant need nothing of the voter from long before its oldest open one. */
  private void forgetOldRunning() {
    for (MarkedDemand demand : plant.demands) {
      if (!demand.unknown) {
        demand.seen().stream()
            .findFirst()
            .ifPresent(seen -> voter.forgetRunning(seen.boot, seen.nanos - Timing.LATE_NANOS));
        return;
      }
    }
  }

  private Demand demandOf(
      String id, long nanos, PlantPulse pulse, Outcome outcome, Set<Doubt> doubts) {
    Answer answer = outcome == Outcome.BOTH ? Answer.MISSED : Answer.TRIPPED;
    return new Demand(
        id, nanos, function(pulse), answer, answer, outcome, false, doubts, null, null, List.of());
  }

  private @Nullable String function(PlantPulse pulse) {
    return pulse.demandClass >= 1 && pulse.demandClass <= rig.trips().size()
        ? rig.trips().get(pulse.demandClass - 1).name()
        : null;
  }

  private void note(String id, Verdict verdict) {
    verdicts.put(id, verdict);
    VoterRecord.keepNewest(verdicts.values(), MOST_VERDICTS);
    unknownIds.keySet().retainAll(verdicts.keySet());
    news = true;
  }
}
