package org.divmon.internal.monitor.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.jspecify.annotations.Nullable;

/**
 * One demand, for as long as its episode lasts. It is reported as soon as it has an outcome, and
 * again under the same id whenever a rise makes that worse or a late trip is timed.
 */
final class OpenDemand {
  private static final List<Doubt> UNSEEN = List.of(Doubt.VOTER_STALLED, Doubt.LOST_EVENTS);

  private final Timing timing;
  private final String id;
  private final Rise first;
  private final Set<Doubt> doubts;
  private final Consumer<Finding> findings;
  private final BiConsumer<String, Rise> judgedRises;
  private final WorstAnswer worst;
  private final List<Rise> watched = new ArrayList<>();
  private Rise latest;
  private long markedNanos;
  private boolean firstJudged;
  private boolean voterSilent;
  private @Nullable Demand reported;
  private @Nullable Unknown reportedUnknown;
  private int unknownsReported;

  /**
   * Begins a demand.
   *
   * @param doubts those that earlier events give
   * @param judgedRises is given this demand's id and each rise that needs no more watching
   */
  OpenDemand(
      Timing timing,
      String id,
      Rise first,
      Set<Doubt> doubts,
      Consumer<Finding> findings,
      BiConsumer<String, Rise> judgedRises) {
    this.timing = timing;
    this.id = id;
    this.first = first;
    this.doubts = doubts;
    this.findings = findings;
    this.judgedRises = judgedRises;
    worst = new WorstAnswer(first);
    latest = first;
  }

  String id() {
    return id;
  }

  /** The function that was due last. */
  @Nullable String function() {
    return latest.function();
  }

  /** The timeline of the oldest rise that is being watched. */
  Optional<Timeline> timeline() {
    return watched.stream().findFirst().map(Rise::timeline);
  }

  /** Watches a rise that begins at the present event, be it the first or a later one. */
  void add(Rise rise) {
    latest = rise;
    watched.add(rise);
    take(rise);
    report(false);
  }

  /**
   * Takes the next event.
   *
   * @param rises whether another rise begins at it
   * @param over whether nothing has been due or permitted for the rearm time
   */
  void watch(VoterEvent before, VoterEvent event, boolean rises, boolean over) {
    voterSilent = false;
    // A stall may hide the end of a short marker or of its episode, and so lengthen it.
    if (event.has(Flag.STALLED) && !firstJudged && markedNanos < timing.deadlineNanos()) {
      doubts.add(Doubt.VOTER_STALLED);
    }
    if (before.has(Flag.MARKER)) {
      markedNanos += event.nanos() - before.nanos();
    }
    boolean stillDue = !rises && event.has(Flag.MARKER);
    List<Rise> done = new ArrayList<>();
    for (Rise rise : watched) {
      rise.watchUntil(event, stillDue);
      // A trip that comes with the next rise must not count as a late answer to this one.
      boolean ends = over || (rises && rise.channelFailed());
      if (!ends || !complete(rise) || rise.endsGap(event)) {
        rise.observe(event);
      }
      if (!stillDue) {
        rise.noLongerDue();
      }
      take(rise);
      if (complete(rise) && (ends || decided(rise))) {
        judge(rise);
        if (!rise.restsOnLeftover()) {
          done.add(rise);
        }
      }
    }
    retire(done);
  }

  /** Whether every rise has had its time. */
  boolean complete() {
    return watched.stream().allMatch(this::complete);
  }

  /** Judges the rises that cannot be watched across a break in the events. */
  void lose(Gap gap) {
    voterSilent = false;
    List<Rise> cut = new ArrayList<>();
    for (Rise rise : watched) {
      if (!rise.lose(gap)) {
        cut.add(rise);
      }
    }
    conclude(cut);
  }

  /** Takes back the success, because a gap in the episode may hide a whole rise (E4). */
  void mayHaveUnseenRise(Doubt doubt) {
    if (worst.outcome() == Outcome.OK && doubts.add(doubt)) {
      report(true);
    }
  }

  /** Judges what has been seen, since no more of it will be. */
  void conclude() {
    conclude(List.copyOf(watched));
  }

  private void conclude(List<Rise> rises) {
    for (Rise rise : rises) {
      take(rise);
      judge(rise);
    }
    retire(rises);
  }

  /**
   * Holds the demand as unknown until the next event, if the relay has yet to open. Returns whether
   * that changes anything.
   */
  boolean voterSilent() {
    if (voterSilent || watched.stream().noneMatch(Rise::relayAwaited)) {
      return false;
    }
    voterSilent = true;
    reportUnknown();
    return true;
  }

  /** A later rise that has been answered does not hold up the end of its episode. */
  private boolean complete(Rise rise) {
    return rise.watchedToTheEnd() || (rise != first && rise.answered());
  }

  /** Whether nothing that could still happen would change what a complete rise has shown. */
  private boolean decided(Rise rise) {
    if (rise.channelFailed()) {
      return !rise.lateTripAwaited();
    }
    return rise != first
        || rise.outputFailed()
        || !doubts.isEmpty()
        || markedNanos >= timing.deadlineNanos();
  }

  private void take(Rise rise) {
    worst.add(rise);
    if (rise == first && !firstJudged) {
      doubts.addAll(rise.doubts());
    }
  }

  /**
   * Adds the doubts that only the end of a rise can show. A later rise usually finds the voter
   * latched, which takes nothing from the first one's success. It casts doubt only if the voter did
   * not see whether the channels were in time (E4).
   */
  private void judge(Rise rise) {
    if (rise != first) {
      if (!rise.surelyInTime()) {
        UNSEEN.stream().filter(rise.doubts()::contains).forEach(doubts::add);
      }
    } else if (!firstJudged) {
      firstJudged = true;
      if (rise.doubts().contains(Doubt.LOST_EVENTS)) {
        doubts.add(Doubt.LOST_EVENTS);
      } else if (!rise.watchedToTheEnd()) {
        doubts.add(Doubt.CUT_SHORT);
      } else if (markedNanos < timing.deadlineNanos()) {
        doubts.add(Doubt.SHORT_MARKER);
      }
    }
  }

  private void retire(List<Rise> done) {
    if (!watched.isEmpty()) {
      watched.removeAll(done);
      report(!done.isEmpty());
      done.forEach(rise -> judgedRises.accept(id, rise));
    }
  }

  /**
   * Reports the demand if it has an outcome and that is news.
   *
   * @param inFull whether a longer chart or another doubt is news too
   */
  private void report(boolean inFull) {
    if (firstJudged || worst.outcome() != Outcome.OK) {
      Demand demand = worst.demand(id, doubts);
      if (reported == null || (inFull ? !demand.equals(reported) : differ(demand, reported))) {
        reported = demand;
        findings.accept(demand);
      }
    }
    reportUnknown();
  }

  private static boolean differ(Demand one, Demand other) {
    return one.outcome() != other.outcome()
        || one.outputFailed() != other.outputFailed()
        || one.a() != other.a()
        || one.b() != other.b();
  }

  /** One channel's failure does not settle an unknown demand: the system may have failed too. */
  private void reportUnknown() {
    boolean unknown = (worst.unknown() || voterSilent) && worst.outcome() != Outcome.BOTH;
    if (unknown && reportedUnknown == null) {
      // A count never rises, so a demand that was settled needs another id to be unknown again.
      unknownsReported++;
      reportedUnknown =
          new Unknown(
              unknownsReported == 1 ? id : id + ":" + unknownsReported,
              first.startNanos(),
              latest.function(),
              Unknown.Cause.VOTER_ABSENT,
              1,
              "the voter was dead or held up, or its events were lost, while a trip was due;"
                  + " nothing shows whether the plant was stopped in time");
      findings.accept(reportedUnknown);
    } else if (!unknown && reportedUnknown != null) {
      findings.accept(reportedUnknown.reducedTo(0));
      reportedUnknown = null;
    }
  }
}
