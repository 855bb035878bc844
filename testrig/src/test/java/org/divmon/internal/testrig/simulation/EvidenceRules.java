package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.testrig.simulation.Truth.DEADLINE;
import static org.divmon.internal.testrig.simulation.Truth.FEEDBACK;
import static org.divmon.internal.testrig.simulation.Truth.REARM;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  private final BitSet unreported;

  /** Takes as {@code unreported} the ticks whose events the journal lacks. */
  EvidenceRules(Scenario scenario, BitSet unreported, Tally tally) {
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.unreported = unreported;
    this.tally = tally;
  }

  void check(List<Judged> all) {
    for (Judged judged : all) {
      assertThat(truth.at(Fact.MARKER, judged.start())).as("E1: no witness of %s", judged).isTrue();
      tally.add("outcome " + judged.outcome());
      judged.demand().doubts().forEach(doubt -> tally.add("doubt " + doubt));
      if (judged.outcome() == Outcome.OK) {
        assertThat(flaw(judged.start())).as("E4: a success of %s", judged).isNull();
      } else if (judged.outcome() != Outcome.INCONCLUSIVE) {
        checkFailure(judged);
      }
    }
    for (Episode episode : scenario.episodes) {
      checkEpisode(
          episode,
          all.stream()
              .filter(it -> it.start() >= episode.from() && it.start() < episode.until())
              .toList());
    }
  }

  private void checkEpisode(Episode episode, List<Judged> found) {
    int start = episode.from();
    assertThat(found.stream().filter(it -> it.outcome() == Outcome.OK))
        .as("E5: successes in %s", episode)
        .hasSizeLessThan(2);
    if (watched(start - 1, episode.until() + 2)) {
      assertThat(found).as("E5: demands in %s", episode).hasSizeLessThan(2);
    }
    if (!watched(start - REARM - DEADLINE - 2, episode.until() + 2)) {
      return;
    }
    assertThat(found).as("E3: demands in %s", episode).hasSize(1);
    Outcome outcome = found.get(0).outcome();
    if (trueOutcome(start) != Outcome.OK) {
      assertThat(outcome)
          .as("E4: a failure always counts: %s", found)
          .isEqualTo(trueOutcome(start));
    } else if (flaw(start) == null && undisturbed(start, episode.until())) {
      assertThat(outcome).as("a clean success counts: %s", found).isEqualTo(Outcome.OK);
      tally.add("clean success");
    }
  }

  /**
   * A journalled failure must be real, and a system failure must never be counted as the failure of
   * one channel.
   */
  private void checkFailure(Judged judged) {
    int start = judged.start();
    if (truth.always(Fact.VOTER_SCANNED, start, start + DEADLINE + FEEDBACK + 2)) {
      assertThat(judged.outcome()).as("E3: %s", judged).isEqualTo(trueOutcome(start));
    }
    if (judged.demand().outputFailed()) {
      assertThat(truth.at(Fact.RELAY_CLOSED, start + DEADLINE))
          .as("E3: an output that followed is blamed: %s", judged)
          .isTrue();
      tally.add("output failed");
    }
    for (Fact.Of channel : Fact.Of.values()) {
      boolean blamed = (channel == Fact.Of.A ? judged.demand().a() : judged.demand().b()).failed();
      if (blamed && !truth.ever(channel.key, start, start + DEADLINE + 1)) {
        assertThat(truth.always(channel.clear, start, lastSure(start) + 1))
            .as("E3: %s is blamed, but tripped in time: %s", channel, judged)
            .isTrue();
      }
    }
  }

  /** The last tick up to the deadline before which the voter missed no scan. */
  private int lastSure(int start) {
    int tick = start;
    while (tick < start + DEADLINE && truth.at(Fact.VOTER_SCANNED, tick + 1)) {
      tick++;
    }
    return tick;
  }

  private Outcome trueOutcome(int start) {
    int voted = Integer.MAX_VALUE;
    Set<Fact.Of> failed = EnumSet.allOf(Fact.Of.class);
    Set<Fact.Of> protecting = EnumSet.noneOf(Fact.Of.class);
    for (Fact.Of channel : Fact.Of.values()) {
      for (int tick = start; tick <= start + DEADLINE; tick++) {
        if (!truth.at(channel.clear, tick) || truth.at(channel.silent, tick)) {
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
    if (truth.ever(Fact.VOTER_DOWN, start, deadline + 1) || gap(start, deadline + 1)) {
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

  private boolean watched(int from, int until) {
    return truth.always(Fact.VOTER_SCANNED, from, until)
        && !truth.ever(Fact.VOTER_BOOTED, from, until)
        && !gap(from, until);
  }

  private boolean gap(int from, int until) {
    int first = unreported.nextSetBit(Math.max(0, from));
    return first >= 0 && first < until;
  }
}
