package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The first few seeds of the simulation; {@link WholeRigIT} runs more. {@code -Dsimulation.seed=N}
 * runs one seed, and {@code -Dsimulation.seeds=N} the first N.
 */
@Isolated("It replaces System.err")
class WholeRigTest {
  private static final int SEEDS = 12;

  @Test
  void theSafetyAndEvidenceRulesHoldThroughEveryMishap() {
    Long only = Long.getLong("simulation.seed");
    if (only == null) {
      Tally tally = WholeRig.checkSeeds(1, Integer.getInteger("simulation.seeds", SEEDS));
      assertThat(tally.counts).containsKey("clean success");
    } else {
      WholeRig.checkSeeds(only, only);
    }
  }
}
