package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Enough seeds of the simulation to exercise every kind of trip, outcome, doubt and alarm. */
class WholeRigIT {
  private static final int SEEDS = 200;

  @Test
  void e2E4E5E8TheSafetyAndEvidenceRulesHoldAndEveryCaseIsExercised() {
    Tally tally = WholeRig.checkSeeds(1, SEEDS);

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
            "outcome UNKNOWN",
            "output failed",
            "worse on a later rise",
            "powered past the deadline",
            "powered past the deadline, unwatched",
            "left powered",
            "the plant alone: UNKNOWN",
            "the plant alone: BOTH",
            "counted more than once",
            "alarm unknown_demand",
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
