package org.divmon.internal.testrig.simulation;

import java.util.Random;
import java.util.SplittableRandom;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.monitor.live.WatchedRig;

/** Runs a rig that its readings witness through seeded mishaps, in virtual time. */
final class ThreeBoardRig {
  /** By then the witness has stopped waiting for anything, and the outboxes have drained. */
  private static final int LAST_TICK = Scenario.END + 4 * Truth.SECOND;

  private ThreeBoardRig() {}

  static void simulate(long seed, Tally tally) {
    SplittableRandom streams = new SplittableRandom(~seed);
    Random random = new Random(streams.nextLong());
    Scenario scenario = new Scenario(random, streams.split());
    WatchedRig watched = new WatchedRig(Truth.RIG, Calibration.NONE, Witnesses.READINGS);
    try (SimulatedNetwork network = new SimulatedNetwork(watched, scenario, random, random)) {
      ReadingFaults.Level[] levels = ReadingFaults.Level.values();
      ReadingFaults.Level level = levels[Math.min(levels.length - 1, Math.floorMod(seed, 5))];
      ReadingFaults faults = new ReadingFaults(scenario, network, level, random);
      Boards boards = new Boards(scenario, network, random, faults);
      ReadingRules rules = new ReadingRules(scenario, faults, network, tally);
      for (int tick = 0; tick < LAST_TICK; tick++) {
        network.step(tick);
        faults.step(tick);
        boards.step(tick);
        rules.notePublished(tick);
      }
      try {
        new DeliveryRules(network, scenario, tally).checkEvents();
        rules.check();
      } catch (AssertionError broken) {
        if (Long.getLong("simulation.seed") != null || Boolean.getBoolean("simulation.stories")) {
          System.out.print(rules.story().replaceAll("(?m)^", seed + " "));
        }
        throw broken;
      }
    }
  }
}
