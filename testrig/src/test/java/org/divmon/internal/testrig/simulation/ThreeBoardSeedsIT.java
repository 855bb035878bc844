package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** More seeds of {@link ThreeBoardRigTest}: enough for every kind of finding to arise. */
@Isolated("It replaces System.err")
class ThreeBoardSeedsIT {
  private static final int FIRST = 81;
  private static final int LAST = 140;

  @Test
  void e9TheRulesHoldAndEveryCaseIsExercised() {
    Tally tally = WholeRig.checkSeeds(FIRST, LAST, ThreeBoardRig::simulate);

    assertThat(tally.counts)
        .containsKeys(
            "clean success",
            "failure read",
            "failure on the wires alone",
            "due with no voter",
            "NONE Demand A_ONLY",
            "NONE Demand BOTH",
            "PLANT Dispute B_ONLY",
            "NETWORK Demand INCONCLUSIVE",
            "ALL Unknown UNKNOWN");
  }
}
