package org.divmon.internal.testrig.simulation;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Runs the whole rig in virtual time through seeded mishaps, and checks every rule on each run. */
final class WholeRig {
  private static final int MOST_TICKS = Scenario.END + 60 * Truth.SECOND;

  private WholeRig() {}

  /** Checks the seeds that the system properties name; by default, so many from the first. */
  static Tally checkChosenSeeds(int seeds) {
    return checkChosenSeeds(seeds, WholeRig::simulate);
  }

  static Tally checkChosenSeeds(int seeds, BiConsumer<Long, Tally> simulation) {
    Long only = Long.getLong("simulation.seed");
    long first = only == null ? Long.getLong("simulation.first", 1) : only;
    return checkSeeds(
        first,
        only == null ? first + Long.getLong("simulation.seeds", seeds) - 1 : only,
        simulation);
  }

  /** Checks a range of seeds, with both its ends, and returns what they exercised. */
  static Tally checkSeeds(long first, long last) {
    return checkSeeds(first, last, WholeRig::simulate);
  }

  static Tally checkSeeds(long first, long last, BiConsumer<Long, Tally> simulation) {
    Tally tally = new Tally();
    PrintStream console = System.err;
    List<String> failures;
    // Every mishap is logged, which is only worth reading for one seed.
    System.setErr(first == last ? console : new PrintStream(OutputStream.nullOutputStream()));
    try {
      failures =
          LongStream.rangeClosed(first, last)
              .parallel()
              .mapToObj(seed -> failure(seed, tally, simulation))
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
    return tally;
  }

  private static Optional<String> failure(
      long seed, Tally tally, BiConsumer<Long, Tally> simulation) {
    try {
      simulation.accept(seed, tally);
      return Optional.empty();
    } catch (AssertionError | RuntimeException broken) {
      String what =
          broken instanceof AssertionError
              ? broken.getMessage()
              : broken + " at " + broken.getStackTrace()[0];
      String failure = "-Dsimulation.seed=" + seed + ": " + what.replaceAll("\\s+", " ");
      System.out.println(failure);
      return Optional.of(failure);
    }
  }

  private static void simulate(long seed, Tally tally) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    SplittableRandom streams = new SplittableRandom(seed);
    Scenario scenario = new Scenario(random, streams.split());
    Random plantRandom = new Random(streams.split().nextLong());
    try (SimulatedNetwork backhaul = new SimulatedNetwork(scenario, random, plantRandom)) {
      Boards boards = new Boards(scenario, backhaul, random);
      SimulatedPlant plant = new SimulatedPlant(scenario, backhaul, plantRandom);
      SafetyRules safety = new SafetyRules(scenario, tally);
      for (int tick = 0; tick < Scenario.END || !backhaul.drained(); tick++) {
        if (tick == MOST_TICKS) {
          throw new AssertionError("the outboxes never drain");
        }
        backhaul.step(tick);
        boards.step(tick);
        plant.step(tick);
        safety.check(tick);
      }
      DeliveryRules delivery = new DeliveryRules(backhaul, scenario, tally);
      delivery.checkEvents();
      List<EvidenceRules.Judged> demands = delivery.checkDemands();
      new EvidenceRules(scenario, tally).check(demands);
      new PlantRules(scenario, tally).check(delivery.checkCounted(demands));
    }
  }
}
