package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Runs the whole rig through seeded mishaps. {@code -Dsimulation.seed=N} runs one seed, and {@code
 * -Dsimulation.seeds=N} the first N.
 */
class WholeRigTest {
  private static final int SEEDS = 200;
  private static final int MOST_TICKS = Scenario.END + 60 * Truth.SECOND;

  @Test
  void theSafetyAndEvidenceRulesHoldThroughEveryMishap() {
    Long only = Long.getLong("simulation.seed");
    int count = Integer.getInteger("simulation.seeds", SEEDS);
    LongStream seeds = only == null ? LongStream.rangeClosed(1, count) : LongStream.of(only);
    Tally tally = new Tally();
    PrintStream console = System.err;
    List<String> failures;
    // Every mishap is logged, which is only worth reading for one seed.
    System.setErr(only == null ? new PrintStream(OutputStream.nullOutputStream()) : console);
    try {
      failures =
          seeds
              .parallel()
              .mapToObj(seed -> failure(seed, tally))
              .flatMap(Optional::stream)
              .toList();
    } finally {
      System.setErr(console);
    }

    if (!failures.isEmpty()) {
      throw new AssertionError(
          failures.size()
              + " seeds fail:\n"
              + failures.stream().limit(10).collect(Collectors.joining("\n")));
    }
    if (only == null && count >= SEEDS) {
      assertThat(tally.counts)
          .containsKeys(
              "trip on a trip line (V1)",
              "trip on supervision (V2)",
              "trip on both keys (V7)",
              "trip on feedback (V8)",
              "trip on a stall (V10)",
              "outcome A_ONLY",
              "outcome B_ONLY",
              "outcome BOTH",
              "output failed",
              "spurious",
              "doubt FIRST_ROW",
              "doubt BYPASSED",
              "doubt DEAD",
              "doubt BAD_READING",
              "doubt ALREADY_TRIPPED",
              "doubt NOT_RESET",
              "doubt SHORT_MARKER",
              "doubt LOST_EVENTS",
              "doubt VOTER_STALLED",
              "alarm lost_events",
              "alarm outbox_fault",
              "alarm relay_fault");
      assertThat(tally.counts.get("clean success")).isGreaterThan(SEEDS);
    }
  }

  private static Optional<String> failure(long seed, Tally tally) {
    try {
      simulate(seed, tally);
      return Optional.empty();
    } catch (AssertionError | RuntimeException broken) {
      String what =
          broken instanceof AssertionError
              ? broken.getMessage()
              : broken + " at " + broken.getStackTrace()[0];
      return Optional.of("-Dsimulation.seed=" + seed + ": " + what.replaceAll("\\s+", " "));
    }
  }

  private static void simulate(long seed, Tally tally) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Scenario scenario = new Scenario(random);
    try (SimulatedNetwork backhaul = new SimulatedNetwork(scenario, random)) {
      Boards boards = new Boards(scenario, backhaul, random);
      SafetyRules safety = new SafetyRules(scenario, tally);
      for (int tick = 0; tick < Scenario.END || !backhaul.drained(); tick++) {
        if (tick == MOST_TICKS) {
          throw new AssertionError("the outboxes never drain");
        }
        backhaul.step(tick);
        boards.step(tick);
        safety.check(tick);
      }
      DeliveryRules delivery = new DeliveryRules(backhaul, scenario.truth, tally);
      new EvidenceRules(scenario, delivery.checkEvents(), tally).check(delivery.checkDemands());
    }
  }
}
