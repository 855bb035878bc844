package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The first few seeds of the simulation with the readings as the witness. It takes the same system
 * properties as {@link WholeRigTest}; with {@code -Dsimulation.stories=true}, every seed that fails
 * prints what happened in it.
 */
@Isolated("It replaces System.err")
class ThreeBoardRigTest {
  private static final int SEEDS = 10;

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "783, the voter's events resume after a gap of ten seconds",
    "1328, a later rise comes while the voter is held up",
    "601, a batch ends just after a rise that meets the end of a trip",
    "636, a stuck wire makes two edges of its own",
    "109, a stuck wire makes an edge that is ahead of its channel's",
    "118, a trip may have come and gone before the voter started",
    "204, a break in the events splits the agreed demand of a dispute"
  })
  void e9TheRulesHoldWhen(long seed, String mishap) {
    assertThat(WholeRig.checkSeeds(seed, seed, ThreeBoardRig::simulate).counts)
        .as(mishap)
        .isNotEmpty();
  }

  @Test
  void e9TheFindingsMatchWhatHappenedThroughEveryMishap() {
    assertThat(WholeRig.checkChosenSeeds(SEEDS, ThreeBoardRig::simulate).counts).isNotEmpty();
  }
}
