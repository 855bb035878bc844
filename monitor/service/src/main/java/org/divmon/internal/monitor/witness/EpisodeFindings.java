package org.divmon.internal.monitor.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.reconcile.Words;

/** Has the merged lines judged, and turns what the two judges find into one set of findings. */
final class EpisodeFindings {
  /** A dispute waits this long at most for a deadline that may make it a judged failure. */
  private static final long DISPUTE_WAIT_NANOS = 500_000_000L;

  private final WitnessSink sink;
  private final DisputeWords words;
  private final JudgePair judges;
  private final List<Finding> agreedFindings = new ArrayList<>();
  private final List<Finding> claimedFindings = new ArrayList<>();

  /** The episodes that a judge still has under way, oldest first. */
  private final List<WitnessedEpisode> episodes = new ArrayList<>();

  private boolean changed;

  EpisodeFindings(Rig rig, WitnessSink sink, DisputeWords words) {
    this.sink = sink;
    this.words = words;
    judges = new JudgePair(rig, agreedFindings::add, claimedFindings::add);
  }

  JudgePair judges() {
    return judges;
  }

  boolean underWay() {
    return !episodes.isEmpty();
  }

  /** Whether anything has been judged since the last call. */
  boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }

  /** Judges the lines if they, or their time, are news. {@link #report} must follow. */
  void accept(Boot voter, MergedLines lines, boolean news) {
    MergedLines last = judges.last();
    if (!news && last != null && last.sameLines(lines) && lines.nanos() < judges.nextWaitNanos()) {
      return;
    }
    changed = true;
    sink.lines(judges.accept(lines));
    sortFindings(lines, () -> sink.setOf(voter, lines.nanos(), lines.wallMillis()));
    for (Finding finding : claimedFindings) {
      if (!(finding instanceof Demand || finding instanceof Unknown)) {
        long wallMillis = lines.wallMillisAt(finding.nanos());
        sink.add(
            sink.setOf(voter, finding.nanos(), wallMillis),
            lines.boot(),
            withOwnDemandId(finding),
            wallMillis);
      }
    }
    claimedFindings.clear();
  }

  /** Takes away the success of the episode that is under way, if there is one. */
  void doubt(Doubt doubt) {
    if (underWay()) {
      changed |= episodes.get(episodes.size() - 1).doubts.add(doubt);
    }
  }

  /** Stores what has changed by this time of the voter. */
  void report(long nowNanos) {
    long deadlineNanos = judges.agreedDeadlineNanos();
    report(nowNanos, nowNanos <= deadlineNanos && deadlineNanos - nowNanos < DISPUTE_WAIT_NANOS);
  }

  /** Holds a demand whose relay has yet to open as unknown, because no more events may come. */
  void voterSilent() {
    MergedLines last = judges.last();
    if (last != null && underWay()) {
      judges.voterSilent();
      changed |= !agreedFindings.isEmpty() || !claimedFindings.isEmpty();
      sortFindings(last, () -> "");
      claimedFindings.clear();
      report(last.nanos(), false);
    }
  }

  String save() {
    return judges.save() + (underWay() ? episodes.get(episodes.size() - 1).save() : "");
  }

  /** Reads the rest of a line of {@link #save}. */
  void restore(String kind, Words in) {
    if (kind.equals("episode")) {
      WitnessedEpisode saved = WitnessedEpisode.restore(in);
      if (underWay()) {
        WitnessedEpisode replayed = episodes.get(episodes.size() - 1);
        saved.agreedId = replayed.agreedId;
        saved.claimedId = replayed.claimedId;
        saved.agreed = replayed.agreed;
        saved.claimed = replayed.claimed;
        saved.agreedUnknown = replayed.agreedUnknown;
        saved.claimedUnknown = replayed.claimedUnknown;
        episodes.clear();
        episodes.add(saved);
      }
      return;
    }
    judges.restore(kind, in);
    MergedLines last = judges.last();
    if (last != null) {
      sortFindings(last, () -> "");
      claimedFindings.clear();
      episodes.removeIf(this::over);
    }
  }

  private void report(long nowNanos, boolean disputeWaits) {
    for (WitnessedEpisode episode : episodes) {
      if (episode.disputeOwed() && (!disputeWaits || over(episode))) {
        store(episode, dispute(episode, nowNanos));
      }
      episode.report(finding -> store(episode, finding));
    }
    episodes.removeIf(this::over);
  }

  private Dispute dispute(WitnessedEpisode episode, long nowNanos) {
    Demand ifReal = Objects.requireNonNull(episode.claimed);
    Optional<MergedLines> claim = judges.lastClaim(nowNanos);
    Side dueOn = claim.map(MergedLines::claimant).orElse(ifReal.a().failed() ? Side.B : Side.A);
    long dueNanos = claim.map(MergedLines::nanos).orElse(episode.nanos);
    String boot = claim.map(MergedLines::boot).orElse(episode.boot);
    return episode.dispute(dueNanos, dueOn, words.of(dueOn, ifReal.function(), boot, dueNanos));
  }

  private void store(WitnessedEpisode episode, Finding finding) {
    changed = true;
    long sinceMillis = Math.max(0, finding.nanos() - episode.nanos) / 1_000_000;
    sink.add(episode.set, episode.boot, finding, episode.wallMillis + sinceMillis);
  }

  /** Opens an episode if the judges have, and gives each its demands. */
  private void sortFindings(MergedLines lines, Supplier<String> set) {
    String claimedId = judges.claimedId();
    String agreedId = judges.agreedId();
    if (claimedId != null && episodes.stream().noneMatch(it -> it.claimedId.equals(claimedId))) {
      episodes.add(
          new WitnessedEpisode(
              claimedId, set.get(), lines.boot(), lines.nanos(), lines.wallMillis()));
    }
    if (agreedId != null && episodes.stream().noneMatch(it -> it.agreedId.equals(agreedId))) {
      // The claimed marker is up whenever the agreed one is, so there is an episode.
      episodes.get(episodes.size() - 1).agreedId = agreedId;
    }
    for (WitnessedEpisode episode : episodes) {
      for (Finding finding : agreedFindings) {
        if (concerns(finding, episode.agreedId)) {
          episode.agreed = finding instanceof Demand it ? it : episode.agreed;
          episode.agreedUnknown = finding instanceof Unknown it ? it : episode.agreedUnknown;
        }
      }
      for (Finding finding : claimedFindings) {
        if (concerns(finding, episode.claimedId)) {
          episode.claimed = finding instanceof Demand it ? it : episode.claimed;
          episode.claimedUnknown = finding instanceof Unknown it ? it : episode.claimedUnknown;
        }
      }
    }
    agreedFindings.clear();
  }

  /** The judge's id differs from the episode's if the start of a long one was not kept. */
  private Finding withOwnDemandId(Finding finding) {
    for (WitnessedEpisode episode : episodes) {
      if (finding instanceof Disagreement it && episode.claimedId.equals(it.demandId())) {
        return new Disagreement(
            it.id(), it.nanos(), it.tripped(), episode.id, it.function(), it.timeline());
      }
    }
    return finding;
  }

  private boolean over(WitnessedEpisode episode) {
    return !episode.claimedId.equals(judges.claimedId())
        && !episode.agreedId.equals(judges.agreedId());
  }

  private static boolean concerns(Finding finding, String demandId) {
    return finding.id().equals(demandId) || finding.id().startsWith(demandId + ":");
  }
}
