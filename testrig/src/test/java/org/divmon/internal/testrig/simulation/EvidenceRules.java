package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.testrig.simulation.Truth.DEADLINE;
import static org.divmon.internal.testrig.simulation.Truth.FEEDBACK;
import static org.divmon.internal.testrig.simulation.Truth.REARM;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.simulation.Scenario.Episode;

/** Checks each demand in the journal against what the wires and the plant really did. */
final class EvidenceRules {
  /** A journalled demand, at the tick where the judge took it to start. */
  record Judged(Demand demand, int start) {
    Outcome outcome() {
      return demand.outcome();
    }
  }

  private final Scenario scenario;
  private final Truth truth;
  private final Tally tally;

  EvidenceRules(Scenario scenario, Tally tally) {
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.tally = tally;
  }

  void check(List<Judged> all) {
    for (Judged judged : all) {
      assertThat(truth.at(Fact.MARKER, judged.start())).as("E1: no witness of %s", judged).isTrue();
      tally.add("outcome " + judged.outcome());
      judged.demand().doubts().forEach(doubt -> tally.add("doubt " + doubt));
      if (judged.outcome() == Outcome.OK) {
        assertThat(flaw(judged.start())).as("E4: a success of %s", judged).isNull();
      } else if (judged.outcome().counted()) {
        checkFailure(judged, all);
      }
    }
    for (int rise : truth.rises(0, Scenario.END)) {
      checkRise(rise, all);
    }
    for (Episode episode : scenario.episodes) {
      checkEpisode(
          episode,
          all.stream()
              .filter(it -> episode.holds(it.start()) && it.outcome() != Outcome.UNKNOWN)
              .toList());
    }
  }

  private void checkEpisode(Episode episode, List<Judged> found) {
    int start = episode.from();
    assertThat(found.stream().filter(it -> it.outcome() == Outcome.OK))
        .as("E5: successes in %s", episode)
        .hasSizeLessThan(2);
    if (truth.watched(start - 1, episode.until() + 2)) {
      assertThat(found).as("E5: demands in %s", episode).hasSizeLessThan(2);
    }
    if (!truth.watched(start - REARM - DEADLINE - 2, episode.until() + 2)) {
      return;
    }
    assertThat(found).as("E3: demands in %s", episode).hasSize(1);
    Outcome outcome = found.get(0).outcome();
    Outcome worst = worstOutcome(start, episode.until());
    if (worst != Outcome.OK) {
      assertThat(outcome).as("E3: an episode takes its worst answer: %s", found).isEqualTo(worst);
      if (worst != trueOutcome(start, false)) {
        tally.add("worse on a later rise");
      }
    } else if (flaw(start) == null && undisturbed(start, episode.until())) {
      if (outcome != Outcome.INCONCLUSIVE || endOnRecord(episode)) {
        assertThat(outcome).as("a clean success counts: %s", found).isEqualTo(Outcome.OK);
        tally.add("clean success");
      }
    }
  }

  /**
   * Checks that nothing which comes before or after a rise that the voter watched hides its
   * failure. {@link PlantRules} checks every rise, watched or not.
   */
  private void checkRise(int rise, List<Judged> all) {
    if (!truth.watched(rise - 1, rise + DEADLINE + FEEDBACK + 2)) {
      return;
    }
    Outcome failure = trueOutcome(rise, false);
    Optional<Judged> demand =
        all.stream()
            .filter(
                it ->
                    it.start() <= rise && !it.demand().id().startsWith(SimulatedNetwork.PLANT_BOOT))
            .max(Comparator.comparingInt(Judged::start));
    Outcome outcome = demand.map(Judged::outcome).orElse(Outcome.OK);
    // A demand that the plant has shown to be a system failure counts for nothing more.
    if (!systemFailed(rise, all)) {
      assertThat(worse(outcome, failure))
          .as("E3: the failure at %d counts once its deadline has passed: %s", rise, demand)
          .isEqualTo(worse(outcome, Outcome.OK));
    }
  }

  /**
   * A journalled failure must be real, and a system failure must never be counted as the failure of
   * one channel.
   */
  private void checkFailure(Judged judged, List<Judged> all) {
    int start = judged.start();
    int until = episodeOf(start).until();
    // Only the plant's record gives a failure with no chart.
    if (judged.demand().timeline().isEmpty()) {
      tally.add("left powered");
      assertThat(truth.rises(episodeOf(start).from(), until))
          .as("E8: the plant was stopped in time: %s", judged)
          .anyMatch(rise -> truth.at(Fact.PLANT_POWERED, rise + DEADLINE));
      return;
    }
    // Once one part of a demand is a system failure, another part is no longer revised.
    boolean superseded = judged.outcome() != Outcome.BOTH && systemFailed(start, all);
    if (truth.watched(start - 1, until + 2) && !superseded) {
      assertThat(judged.outcome()).as("E3: %s", judged).isEqualTo(worstOutcome(start, until));
    }
    // A break in the events can join episodes.
    while (until < Scenario.END
        && !truth.watched(until - REARM - 1, until + 1)
        && truth.ever(Fact.MARKER, until, Scenario.END)) {
      until = episodeOf(until).until();
    }
    List<Integer> rises =
        IntStream.range(start, until)
            .filter(tick -> tick == start || looksLikeARise(tick))
            .boxed()
            .toList();
    if (judged.demand().outputFailed()) {
      assertThat(rises)
          .as("E3: an output that followed is blamed: %s", judged)
          .anyMatch(rise -> closedAsFarAsKnown(rise + DEADLINE));
      tally.add("output failed");
    }
    for (Fact.Of channel : Fact.Of.values()) {
      if ((channel == Fact.Of.A ? judged.demand().a() : judged.demand().b()).failed()) {
        assertThat(rises)
            .as("E3: %s is blamed, but tripped in time: %s", channel, judged)
            .anyMatch(
                rise ->
                    truth.ever(channel.key, rise, rise + DEADLINE + 1)
                        || truth.always(channel.clear, rise, lastSure(rise) + 1)
                        || ((rise > start || !truth.watched(rise - 1, rise + 1))
                            && answerFrom(channel, rise, Scenario.END) > rise));
      }
    }
  }

  private boolean systemFailed(int tick, List<Judged> all) {
    return all.stream()
        .anyMatch(it -> episodeOf(tick).holds(it.start()) && it.outcome() == Outcome.BOTH);
  }

  /** Whether the journal's events show the marker here, and cannot show it just before. */
  private boolean looksLikeARise(int tick) {
    return truth.at(Fact.MARKER, tick)
        && truth.at(Fact.VOTER_SCANNED, tick)
        && (!truth.at(Fact.MARKER, lastScanBy(tick - 1)) || !truth.watched(tick - 1, tick + 1));
  }

  /**
   * The voter does not record a hold-up of half the deadline or less (V12), so the judge takes a
   * relay that opened in one as closed until its end. That errs towards a failure, and only the
   * check that a failure is real allows for it.
   */
  private boolean closedAsFarAsKnown(int tick) {
    int scan = lastScanBy(tick);
    return truth.at(Fact.RELAY_CLOSED, tick)
        || (truth.at(Fact.RELAY_CLOSED, scan)
            && truth.ever(Fact.VOTER_SCANNED, tick, scan + DEADLINE / 2 + 1));
  }

  private int lastScanBy(int tick) {
    int scan = tick;
    while (scan > 0 && !truth.at(Fact.VOTER_SCANNED, scan)) {
      scan--;
    }
    return scan;
  }

  private Outcome worstOutcome(int start, int until) {
    return truth.rises(start + 1, until).stream()
        .map(rise -> trueOutcome(rise, true))
        .reduce(trueOutcome(start, false), EvidenceRules::worse);
  }

  /** The failures of both together. */
  private static Outcome worse(Outcome one, Outcome other) {
    if (!one.counted() || one == Outcome.OK) {
      return other;
    }
    return other == Outcome.OK || other == one ? one : Outcome.BOTH;
  }

  /** Where a channel's answer begins: after a leftover trip that it drops while the rise is due. */
  private int answerFrom(Fact.Of channel, int rise, int lastTick) {
    int tick = rise - 1;
    while (tick <= lastTick && tripped(channel, tick)) {
      tick++;
    }
    OptionalInt returns =
        IntStream.rangeClosed(tick, tick + Truth.SCAN)
            .filter(it -> tripped(channel, it))
            .findFirst();
    boolean dropped =
        tick > rise
            && tick <= lastTick
            && truth.always(Fact.MARKER, rise, returns.orElse(tick + Truth.SCAN) + 1)
            && (returns.isEmpty() || returns.getAsInt() > rise + DEADLINE);
    return dropped ? tick : rise;
  }

  private boolean tripped(Fact.Of channel, int tick) {
    return !truth.at(channel.clear, tick) || truth.at(channel.silent, tick);
  }

  /** The last tick up to the deadline before which the voter missed no scan. */
  private int lastSure(int start) {
    int tick = start;
    while (tick < start + DEADLINE && truth.at(Fact.VOTER_SCANNED, tick + 1)) {
      tick++;
    }
    return tick;
  }

  private Outcome trueOutcome(int start, boolean later) {
    int voted = Integer.MAX_VALUE;
    Set<Fact.Of> failed = EnumSet.allOf(Fact.Of.class);
    Set<Fact.Of> protecting = EnumSet.noneOf(Fact.Of.class);
    for (Fact.Of channel : Fact.Of.values()) {
      int from = later ? answerFrom(channel, start, start + DEADLINE + Truth.HOLD) : start;
      for (int tick = from; tick <= start + DEADLINE; tick++) {
        if (tripped(channel, tick)) {
          failed.remove(channel);
          if (!truth.at(channel.masked, tick)) {
            protecting.add(channel);
            voted = Math.min(voted, tick);
          }
        }
      }
    }
    if (protecting.isEmpty()) {
      return failed.isEmpty() ? Outcome.OK : Outcome.BOTH;
    }
    if (truth.always(
        Fact.RELAY_CLOSED, voted, Math.max(start + DEADLINE, voted + FEEDBACK + 1) + 1)) {
      return Outcome.BOTH;
    }
    if (failed.isEmpty()) {
      return Outcome.OK;
    }
    return failed.contains(Fact.Of.A) ? Outcome.A_ONLY : Outcome.B_ONLY;
  }

  /** Why a demand that the judge takes to start here is no success; null if it is one. */
  private String flaw(int seen) {
    int start = seen;
    while (truth.at(Fact.MARKER, start - 1)) {
      start--;
    }
    // A voter that is late by up to one scan of the channels does not call that a stall.
    int slack = truth.always(Fact.VOTER_SCANNED, start, start + DEADLINE) ? 0 : Truth.SCAN;
    int deadline = start + DEADLINE + Math.min(slack, seen - start);
    if (truth.ever(Fact.DOUBT, seen, seen + 1)) {
      return "the plant doubted it";
    }
    if (truth.ever(Fact.VOTER_DOWN, start, deadline + 1)
        || truth.ever(Fact.UNREPORTED, start, deadline + 1)) {
      return "it was not watched";
    }
    if (!truth.ever(Fact.COIL, start - 1, seen + 1)) {
      return "the voter had not been reset";
    }
    if (truth.count(Fact.MARKER, start, episodeOf(start).until()) < DEADLINE - slack) {
      return "its marker was short";
    }
    if (truth.always(Fact.RELAY_CLOSED, start, deadline + FEEDBACK + 2)) {
      return "the relay stayed closed";
    }
    for (Fact.Of channel : Fact.Of.values()) {
      if (truth.always(channel.clear, start, deadline + 1)) {
        return channel + " did not trip in time";
      }
      if (!truth.at(channel.clear, start - 1)) {
        return channel + " was tripped already";
      }
      for (int tick = seen; tick <= deadline; tick++) {
        if (truth.at(Fact.VOTER_SCANNED, tick)
            && (truth.at(channel.masked, tick)
                || truth.at(channel.silent, tick)
                || !truth.at(channel.valid, tick))) {
          return channel + " was bypassed, dead or on a bad reading";
        }
      }
    }
    return null;
  }

  /**
   * Whether any record shows that an episode had no further rise: the plant's, or an event of the
   * voter that follows its end without a break.
   */
  private boolean endOnRecord(Episode episode) {
    int tick = episode.until();
    while (tick < Scenario.END && !truth.at(Fact.VOTER_REPORTED, tick)) {
      tick++;
    }
    return truth.watched(episode.from(), tick + 1) || scenario.comparable(episode);
  }

  private Episode episodeOf(int tick) {
    return scenario.episodes.stream().filter(it -> tick < it.until()).findFirst().orElseThrow();
  }

  private boolean undisturbed(int start, int until) {
    for (Fact.Of channel : Fact.Of.values()) {
      for (Fact mishap : List.of(channel.key, channel.down, channel.frozen, channel.badReading)) {
        if (truth.ever(mishap, start - REARM, until)) {
          return false;
        }
      }
    }
    return true;
  }
}
