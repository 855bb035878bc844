package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.testrig.simulation.Truth.DEADLINE;
import static org.divmon.internal.testrig.simulation.Truth.FEEDBACK;
import static org.divmon.internal.testrig.simulation.Truth.REARM;
import static org.divmon.internal.testrig.simulation.Truth.SCAN;

import java.util.List;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.simulation.Scenario.Episode;

/** Holds what the journal counts against each demand that the plant made, seen or not (E8). */
final class PlantRules {
  /** Something that the journal counts: a demand with an outcome, or an unknown one. */
  record Counted(String id, int tick, Outcome outcome) {
    boolean byPlant() {
      return id.startsWith(SimulatedNetwork.PLANT_BOOT + ":");
    }
  }

  private final Scenario scenario;
  private final Truth truth;
  private final Tally tally;

  PlantRules(Scenario scenario, Tally tally) {
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.tally = tally;
  }

  void check(List<Counted> all) {
    for (Counted counted : all) {
      assertThat(truth.at(Fact.MARKER, counted.tick()))
          .as("E1: no witness of %s", counted)
          .isTrue();
      if (counted.byPlant()) {
        tally.add("the plant alone: " + counted.outcome());
      }
    }
    for (Episode episode : scenario.episodes) {
      List<Counted> found = all.stream().filter(it -> episode.holds(it.tick())).toList();
      checkCount(episode, found);
      for (int rise : truth.rises(episode.from(), episode.until())) {
        checkRise(rise, found);
      }
    }
  }

  /**
   * A demand counts once. Each break in the voter's events may split off a part that counts too,
   * and a demand that is not known to be a system failure may be unknown as well.
   */
  private void checkCount(Episode episode, List<Counted> found) {
    assertThat(found).as("E8: nothing counts %s", episode).isNotEmpty();
    int from = episode.from() - 1;
    int until = episode.until() + 2;
    long unknown = found.stream().filter(it -> it.outcome() == Outcome.UNKNOWN).count();
    int parts = 1 + truth.breaks(from, until);
    // Where the two records cannot be paired, the plant's unknown stands beside the judge's.
    boolean unpaired = !scenario.comparable(episode) && found.stream().anyMatch(Counted::byPlant);
    assertThat(Math.max(unknown - (unpaired ? 1 : 0), found.size() - unknown))
        .as("E5: %s counts too often: %s", episode, found)
        .isLessThanOrEqualTo(parts);
    if (truth.watched(from - REARM - DEADLINE, until) && scenario.comparable(episode)) {
      assertThat(unknown).as("E8: the voter saw all of %s: %s", episode, found).isZero();
    }
    if (found.size() > 1) {
      tally.add("counted more than once");
    }
  }

  private void checkRise(int rise, List<Counted> found) {
    // A voter that is late by up to one scan of the channels does not call that a stall (V12).
    int deadline = rise + DEADLINE + (truth.at(Fact.VOTER_SCANNED, rise) ? 0 : SCAN);
    // The relay has the feedback time to follow a trip that comes just in time (E3).
    int stoppedBy =
        truth.always(Fact.COIL, rise, deadline + 1) ? deadline : deadline + FEEDBACK + 1;
    boolean powered = truth.always(Fact.PLANT_POWERED, rise, stoppedBy + 1);
    if (powered) {
      tally.add("powered past the deadline" + (truth.watched(rise, deadline) ? "" : ", unwatched"));
      assertThat(found)
          .as("E8: the plant ran through the rise at %d", rise)
          .anyMatch(it -> it.outcome() == Outcome.BOTH || it.outcome() == Outcome.UNKNOWN);
    }
    if (powered || missed(Fact.Of.A, rise, deadline) || missed(Fact.Of.B, rise, deadline)) {
      assertThat(found)
          .as("E8: a success, though the rise at %d was failed", rise)
          .noneMatch(it -> it.outcome() == Outcome.OK);
    }
  }

  private boolean missed(Fact.Of channel, int rise, int deadline) {
    return truth.always(channel.clear, rise, deadline + 1)
        && !truth.ever(channel.silent, rise, deadline + 1);
  }
}
