package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "108, a hold-up hides the end of an episode",
    "101, a restart hides a pulse that the next one resembles",
    "789, the plant's events lag while the voter's resume under a later pulse",
    "775, a restart splits a demand whose second part is failed",
    "808, the voter misses a later rise that a channel fails",
    "1042, the plant loses the event of a fall",
    "1206, the voter's events end before the episode of a short marker does",
    "294, the plant's wall clock is wrong by the time between two demands",
    "2186, both outboxes lose a demand",
    "1190, a later boot sees a success in a demand that has failed",
    "977, the voter's last events are lost before a later rise",
    "10847, a success of a boot that cannot be paired has a later rise",
    "1911, no record that can be paired shows the end of an episode",
    "8678, the monitor restarts after a boot that was too short for heartbeats",
    "11084, the plant's outbox is empty but has lost the event of a fall",
    "11701, both outboxes lose a later rise",
    "17556, the plant's outbox loses the first pulse of a demand but not the second",
    "5842, the plant's events lag while its marker seems to be up",
    "13586, the voter misses a pulse that is as long as the next",
    "11282, wall clocks alone would pair a pulse with another demand's",
    "8613, two heartbeats are delayed alike",
    "12845, the voter's events come after its finding has given way to an unknown demand",
    "11979, a later pair aligns the clocks for an earlier system failure",
    "4801, a demand is unknown in two records that cannot be paired",
    "11732, the plant marks a demand before any board is heard",
    "12014, a demand becomes unknown before any board is heard",
    "13242, the relay closes while the voter is held up",
    "18180, the relay closes and the channels trip while the voter is held up",
    "2222, a channel dies while the voter is held up",
    "6405, an old trip ends in the scan in which the marker rises",
    "8558, a hold-up hides the fall at which a leftover trip rightly ends",
    "11289, the plant's outbox loses its last event while the voter's events are awaited",
    "17380, the plant leaves without its last event, just after its backlog has come",
    "4296, the plant's outbox is full from the rise of a demand until the plant leaves",
    "19095, a heartbeat's demand whose events are lost lies near the rise of the one before",
    "15074, a delayed heartbeat and events of an ended boot arrive amid the next boot's"
  })
  void e8TheRulesHoldWhen(long seed, String mishap) {
    assertThat(WholeRig.checkSeeds(seed, seed).counts).as(mishap).isNotEmpty();
  }
}
