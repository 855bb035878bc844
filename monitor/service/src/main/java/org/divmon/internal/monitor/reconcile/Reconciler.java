package org.divmon.internal.monitor.reconcile;

import java.util.Iterator;
import java.util.List;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.PlantState;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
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
  private static final String PARTS = "--\n";

  private final long deadlineNanos;
  private final NodeClocks clocks;
  private final PlantRecord plant;
  private final VoterRecord voter;
  private final Alignments alignments;
  private final PulseMatcher matcher;
  private final DemandVerdicts verdicts;
  private final VoterCoverage coverage;
  private final PlantFindings findings;
  private String runningBoot = "";
  private String stoppedBoot = "";
  private boolean news = true;

  /** The demands for which the voter's events are awaited, and that are not yet unknown. */
  private int waiting;

  /** Carries on from what {@link #save} gave, or starts afresh from empty text. */
  public Reconciler(Rig rig, NodeClocks clocks, String saved, Sink sink) {
    Timing timing = rig.timing();
    deadlineNanos = timing.deadlineNanos();
    this.clocks = clocks;
    String[] parts = (saved.isEmpty() ? PARTS.repeat(3) : saved).split("(?m)^" + PARTS, -1);
    plant = new PlantRecord(timing, parts[0]);
    voter = new VoterRecord(parts[1]);
    alignments = new Alignments(parts[2]);
    matcher = new PulseMatcher(timing, clocks, alignments, voter);
    verdicts = new DemandVerdicts(parts[3]);
    coverage = new VoterCoverage(timing, voter, alignments, matcher);
    findings = new PlantFindings(rig, verdicts, coverage, sink);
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
      matcher.match(plant.pulses(), true, PlantPulse::closedAtDeadline);
      plant.demands.forEach(findings::countOnce);
    }
    boolean admitted = verdicts.admits(finding);
    news |= verdicts.takeNews();
    return admitted;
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
    return String.join(PARTS, plant.save(), voter.save(), alignments.save(), verdicts.save());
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
      matcher.match(pulses, lastResort, it -> stopping || full || overdue(it, nowNanos));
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
    news = verdicts.takeNews();
    return changed;
  }

  /** Returns whether nothing that may still come can change the demand. */
  private boolean reconcile(MarkedDemand demand, long nowNanos, boolean waitNoLonger) {
    PlantPulse missing = null;
    boolean due = waitNoLonger || demand.unknown;
    boolean complete = demand.over;
    for (PlantPulse pulse : demand.pulses) {
      boolean recorded = coverage.recorded(demand, pulse);
      complete &=
          recorded
              && (pulse.seen == null
                  || coverage.watched(pulse.seen)
                  || voter.ended(pulse.seen.boot));
      if (recorded) {
        pulse.awaitedNanos = null;
      } else {
        missing = missing == null ? pulse : missing;
        pulse.awaitedNanos = pulse.awaitedNanos == null ? nowNanos : pulse.awaitedNanos;
        due |= overdue(pulse, nowNanos);
      }
    }
    for (PlantPulse pulse : demand.pulses) {
      // Until a pulse is paired, the judge may have counted its failure under another id.
      if (demand.failedAs.isEmpty()
          && !demand.otherSettings
          && pulse.closedAtDeadline()
          && (pulse.seen != null || due)) {
        VoterRecord.Run run = coverage.poweredThrough(pulse, due);
        if (run != null) {
          findings.fail(demand, pulse, run.set());
        }
      }
    }
    findings.countOnce(demand);
    List<VoterPulse> seen = demand.seen();
    if (demand.otherSettings) {
      seen.forEach(it -> findings.revise(demand, it, Outcome.INCONCLUSIVE, Doubt.OTHER_SETTINGS));
    }
    // A success vouches for the whole demand, and the judge may have had only a part of it.
    if (demand.split() || (missing == null && seen.size() < demand.pulses.size())) {
      findings.doubt(demand, Doubt.LOST_EVENTS);
    } else if (missing == null && demand.shorterThan(deadlineNanos)) {
      // The judge waits for the end of a short marker's episode, of which the voter may never tell.
      findings.doubt(demand, Doubt.SHORT_MARKER);
    }
    boolean counted =
        !demand.failedAs.isEmpty()
            || seen.stream().anyMatch(it -> verdicts.of(it.demandId) != null);
    if (missing == null || counted) {
      findings.report(demand, false, demand.last());
    } else if (due) {
      findings.report(demand, true, missing);
      boolean ending = waitNoLonger || demand.boot.equals(stoppedBoot);
      for (VoterPulse it : seen) {
        if (coverage.beyond(it.boot, missing)) {
          findings.revise(demand, it, Outcome.UNKNOWN, Doubt.LOST_EVENTS);
        } else if (ending && !it.equals(missing.seen)) {
          // The voter may never return, and its success must not outlast the run.
          findings.revise(demand, it, Outcome.INCONCLUSIVE, Doubt.LOST_EVENTS);
        }
      }
    } else {
      waiting++;
    }
    if (complete || !demand.over || !counted || seen.isEmpty()) {
      return complete;
    }
    // A later boot may yet tell of a success in a pulse that this one did not live to see.
    String boot = seen.get(seen.size() - 1).boot;
    return coverage.beyond(boot, demand.last())
        && (demand.last().seen != null || !voter.ended(boot));
  }

  private boolean overdue(PlantPulse pulse, long nowNanos) {
    return pulse.awaitedNanos != null
        && nowNanos - pulse.awaitedNanos
            >= (pulse.boot.equals(stoppedBoot) ? LAST_WAIT_NANOS : WAIT_NANOS);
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
}
