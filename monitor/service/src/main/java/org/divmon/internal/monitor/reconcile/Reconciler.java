package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
  private String runningVoter = "";
  private boolean news = true;

  /** Whether a heartbeat since the voter's last event has shown that no event of the plant lags. */
  private boolean plantCurrent;

  /** The demands for which the voter's events are awaited, and that are not yet unknown. */
  private final List<MarkedDemand> waiting = new ArrayList<>();

  /** Carries on from what {@link #save} gave, or starts afresh from empty text. */
  public Reconciler(Rig rig, NodeClocks clocks, String saved, Sink sink) {
    Timing timing = rig.timing();
    deadlineNanos = timing.deadlineNanos();
    this.clocks = clocks;
    String[] parts = (saved + PARTS.repeat(4)).split("(?m)^" + PARTS, -1);
    plant = new PlantRecord(timing, parts[0], parts[4]);
    voter = new VoterRecord(timing, parts[1]);
    alignments = new Alignments(parts[2]);
    matcher = new PulseMatcher(timing, clocks, alignments, plant, voter);
    verdicts = new DemandVerdicts(parts[3]);
    coverage = new VoterCoverage(timing, voter, alignments, matcher);
    findings = new PlantFindings(rig, verdicts, coverage, sink);
  }

  /**
   * Takes the plant's next event.
   *
   * @param skipped whether the {@link DemandTally} has counted its demand as unknown
   * @param set where the voter's findings would go now
   */
  public void plantEvent(NodeEvent event, boolean otherSettings, boolean skipped, String set) {
    plant.add(event, otherSettings, skipped, set);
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
    String interrupted = voter.breaksBefore(event) ? voter.underWay() : "";
    if (!interrupted.isEmpty() && !plant.heard()) {
      doubtUnwitnessed(interrupted, event);
    }
    boolean added = voter.add(event, demandId, set);
    if (added && !interrupted.isEmpty()) {
      Stream.concat(
              voter.unmatched.stream(),
              plant.pulses().stream().map(it -> it.seen).filter(Objects::nonNull))
          .forEach(it -> it.partial |= it.demandId.equals(interrupted));
    }
    news |= added;
    plantCurrent = false;
    return added && last != null && !Flag.MARKER.in(last.state()) && Flag.MARKER.in(event.state());
  }

  /**
   * Notes how the plant's clock lies to the voter's, after a heartbeat with the plant's time.
   *
   * @param delivered whether the plant's outbox was empty
   * @param lostEvents whether it has dropped any, so that its last event may be out of date
   */
  public void plantHeartbeat(
      String boot, long nanos, boolean delivered, boolean lostEvents, long nowNanos) {
    if (delivered && !lostEvents) {
      plant.delivered(boot, nanos);
    }
    plantCurrent = delivered && clocks.ageNanos(boot, nanos, nowNanos) < Alignments.COARSE_NANOS;
    runningBoot = boot;
    news |= alignments.compare(clocks, boot, nanos, runningVoter);
    for (String voterBoot : voter.runs.keySet()) {
      news |= alignments.compare(clocks, boot, nanos, voterBoot);
    }
    news |= !voter.unmatched.isEmpty() || plant.demands.stream().anyMatch(demand -> demand.unknown);
  }

  /** Notes the boot that is running, so that its clock is aligned even while its events lag. */
  public void voterHeartbeat(String boot) {
    runningVoter = boot;
  }

  /** Moves the demands that were put in one set, for want of any word of the voter, to another. */
  public void move(String guessedSet, String set) {
    plant.demands.stream()
        .filter(it -> it.set.equals(guessedSet))
        .forEach(it -> findings.move(it, set));
  }

  /** Takes a finding of the judge, and returns false if its demand is counted already. */
  public boolean admits(Finding finding) {
    if (news && plant.demands.stream().anyMatch(demand -> !demand.failedAs.isEmpty())) {
      matcher.match(plant.pulses(), PlantPulse::closedAtDeadline);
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

  /**
   * Waits no longer for the voter's events if the plant has left and its last event has not come,
   * since no acknowledgement could then hold it back. Returns whether the state may have changed.
   */
  public boolean plantLeft(long nowNanos) {
    return !runningBoot.equals(stoppedBoot)
        && waiting.stream().anyMatch(demand -> demand.boot.equals(runningBoot))
        && reconcile(nowNanos, true);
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
    return waiting.size() > MOST_WAITING
        || waiting.stream().anyMatch(demand -> demand.boot.equals(stoppedBoot));
  }

  /** Whether it waits for the voter's record of a demand, and does not count it yet. */
  boolean awaits(String boot, long number) {
    return waiting.stream().anyMatch(it -> it.boot.equals(boot) && it.number == number);
  }

  public String save() {
    return String.join(
        PARTS,
        plant.save(),
        voter.save(),
        alignments.save(),
        verdicts.save(),
        plant.saveProgress());
  }

  /** The id of the demand that a finding is about. One that is unknown again has a longer id. */
  public static String demandId(Finding finding) {
    String[] parts = finding.id().split(":", 3);
    boolean again = finding instanceof Unknown && parts.length == 3;
    return again ? parts[0] + ":" + parts[1] : finding.id();
  }

  /**
   * With no events of the plant, nothing shows that the episode had no other rise in the break
   * before this event. A hold-up counts if a rise and its deadline would fit in it (E8).
   */
  private void doubtUnwitnessed(String demandId, NodeEvent event) {
    VoterRecord.Run last = voter.runs.get(event.boot());
    if (last != null && event.sequence() <= last.sequence()) {
      return;
    }
    boolean heldUp =
        last != null && !voter.ended(event.boot()) && event.sequence() == last.sequence() + 1;
    if (last != null && heldUp && event.nanos() - last.nanos() <= deadlineNanos) {
      return;
    }
    Doubt doubt = heldUp ? Doubt.VOTER_STALLED : Doubt.LOST_EVENTS;
    // The judge has yet to speak of a demand whose deadline has not passed, and sees the break.
    voter.unmatched.stream()
        .filter(it -> it.begins && it.demandId.equals(demandId) && coverage.watched(it))
        .forEach(it -> findings.doubtUnpaired(it, doubt));
  }

  private boolean reconcile(long nowNanos, boolean stopping) {
    if (!news && !stopping && waiting.isEmpty()) {
      return false;
    }
    List<PlantPulse> pulses = plant.pulses();
    boolean full = pulses.size() > MOST_PULSES;
    int unmatched = voter.unmatched.size();
    if (news
        || stopping
        || pulses.stream().anyMatch(it -> it.seen == null && overdue(it, nowNanos))) {
      matcher.match(pulses, it -> stopping || full || overdue(it, nowNanos));
    }
    boolean changed = news || voter.unmatched.size() < unmatched;
    news = false;
    waiting.clear();
    int excess = pulses.size() - MOST_PULSES;
    for (Iterator<MarkedDemand> each = plant.demands.iterator(); each.hasNext(); ) {
      MarkedDemand demand = each.next();
      boolean wasUnknown = demand.unknown;
      boolean replaced = demand.replacesFinding;
      String failedAs = demand.failedAs;
      boolean settled = reconcile(demand, nowNanos, stopping || excess > 0);
      changed |=
          demand.unknown != wasUnknown
              || demand.replacesFinding != replaced
              || !demand.failedAs.equals(failedAs);
      if (settled || excess > 0) {
        excess -= demand.pulses.size();
        each.remove();
      }
    }
    if (waiting.isEmpty() && plant.heard() && (plantCurrent || stopping || plant.stopped())) {
      // The plant's record cannot show that these had no further rise, unseen and failed.
      voter.unmatched.stream()
          .filter(it -> it.begins && it.partial)
          .forEach(it -> findings.doubtUnpaired(it, Doubt.LOST_EVENTS));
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
    boolean hidden = demand.partial && !coverage.whole(demand);
    for (PlantPulse pulse : demand.pulses) {
      boolean recorded =
          coverage.recorded(demand, pulse) && !(hidden && pulse.equals(demand.last()));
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
    if (demand.split()
        || (missing == null && seen.size() < demand.pulses.size())
        || (demand.partial && seen.stream().anyMatch(it -> it.partial))) {
      findings.doubt(demand, Doubt.LOST_EVENTS);
    } else if (missing == null && demand.shorterThan(deadlineNanos)) {
      // The judge waits for the end of a short marker's episode, of which the voter may never tell.
      findings.doubt(demand, Doubt.SHORT_MARKER);
    }
    boolean counted =
        !demand.failedAs.isEmpty()
            || seen.stream().anyMatch(it -> verdicts.of(it.demandId) != null);
    if (missing != null && !due) {
      waiting.add(demand);
    }
    if (counted || (missing == null && !demand.replacesFinding)) {
      findings.report(demand, false, demand.last());
    } else if (due || demand.replacesFinding) {
      reportUnknown(demand, Objects.requireNonNullElse(missing, demand.last()), waitNoLonger);
    }
    if (complete || !demand.over || !counted || seen.isEmpty()) {
      return complete;
    }
    // A later boot may yet tell of a success in a pulse that this one did not live to see.
    String boot = seen.get(seen.size() - 1).boot;
    return coverage.beyond(boot, demand.last())
        && (demand.last().seen != null || !voter.ended(boot));
  }

  private void reportUnknown(MarkedDemand demand, PlantPulse missing, boolean waitNoLonger) {
    findings.report(demand, true, missing);
    boolean ending = waitNoLonger || demand.boot.equals(stoppedBoot);
    for (VoterPulse it : demand.seen()) {
      if (!coverage.recorded(demand, missing) && coverage.beyond(it.boot, missing)) {
        demand.replacesFinding = true;
        findings.revise(demand, it, Outcome.UNKNOWN, Doubt.LOST_EVENTS);
      } else if (ending && (demand.partial || !it.equals(missing.seen))) {
        // The voter may never return, and its success must not outlast the run.
        findings.revise(demand, it, Outcome.INCONCLUSIVE, Doubt.LOST_EVENTS);
      }
    }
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
