package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The first few seeds of the simulation; {@link WholeRigIT} runs more. {@code -Dsimulation.seed=N}
 * runs one seed, and {@code -Dsimulation.seeds=N} runs N, from {@code -Dsimulation.first} or else
 * from 1. Each seed that fails is printed at once.
 */
@Isolated("It replaces System.err")
class WholeRigTest {
  private static final int SEEDS = 12;

  @Test
  void theSafetyAndEvidenceRulesHoldThroughEveryMishap() {
    assertThat(WholeRig.checkChosenSeeds(SEEDS).counts).isNotEmpty();
  }
}
