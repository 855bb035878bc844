package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The first few seeds of the simulation with the readings as the witness. It takes the same system
 * properties as {@link WholeRigTest}.
 */
@Isolated("It replaces System.err")
class ThreeBoardRigTest {
  private static final int SEEDS = 10;

  @Test
  void e9TheFindingsMatchWhatHappenedThroughEveryMishap() {
    Tally tally = WholeRig.checkChosenSeeds(SEEDS, ThreeBoardRig::simulate);
    System.out.println(new TreeMap<>(tally.counts));
    assertThat(tally.counts).isNotEmpty();
  }
}
