package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.divmon.internal.common.event.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single cases of rule E9, on rigs and faults that {@link ThreeBoardRigTest} does not draw. */
class ReadingWitnessTest {
  private static final String HIGH =
      "trip.high = {signal = 'pressure', above = 10, tolerance = 0.3}";
  private static final String QUICK = "rearm = '1s'\n" + HIGH;

  /** Half a second of overpressure, from each of the seconds 4, 8, 12 and so on. */
  private static double pulses(Side side, double seconds) {
    return seconds >= 4 && seconds % 4 < 0.5 ? 12 : 5;
  }

  private static double onePulse(Side side, double seconds) {
    return seconds < 5 ? pulses(side, seconds) : 5;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "above = 10, tolerance = 0.3",
        "above = 10, tolerance = 0.3, hysteresis = 1, delay = '400ms'",
        "rises = 4, window = '200ms', tolerance = 2.5"
      })
  void noiseAndSkippedScansOnRampsGiveNothingButSuccesses(String condition) {
    Random noise = new Random(2);
    DirectWitnessRig rig =
        new DirectWitnessRig(
            "rearm = '1s'\ntrip.high = {signal = 'pressure', " + condition + "}",
            (side, seconds) ->
                5
                    + (seconds < 4 ? 0 : Math.max(0, 10 - 10 * Math.abs(seconds % 4 - 1)))
                    + noise.nextDouble(-0.1, 0.1));
    rig.skippedShare = 0.05;
    rig.runUntil(84);

    assertThat(rig.summary()).hasSize(20).containsOnly("OK");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, a:slow:60ms, OK",
    "1, 1, a:slow:130ms, A_ONLY",
    "150, 1, b:slow:130ms, B_ONLY",
    "190, 1, b:slow:10ms, OK",
    "1, 80, b:slow:10ms, OK",
    "1, 150, b:slow:130ms, B_ONLY",
    "1, 400, b:slow:10ms, INCONCLUSIVE",
    "150, 1, a:silent, A_ONLY",
    "1, 400, a:silent, A_ONLY"
  })
  void unequalDelaysInventNoFailureAndHideNone(
      int readingMillis, int eventMillis, String fault, String outcome) {
    DirectWitnessRig rig = new DirectWitnessRig(QUICK, ReadingWitnessTest::pulses, fault);
    rig.readingDelayMillis = readingMillis;
    rig.eventDelayMillis = eventMillis;
    rig.runUntil(15.9);

    // The first edge alone is not trusted against the messages.
    assertThat(rig.summary()).hasSize(3).endsWith(outcome, outcome);
    assertThat(rig.summary().get(0)).isIn(outcome, "INCONCLUSIVE");
  }

  @Test
  void aWireThatIsAlwaysSlowDoesNotPassForAnOffsetOfTheClocks() {
    DirectWitnessRig rig = new DirectWitnessRig(QUICK, ReadingWitnessTest::pulses);
    rig.wireDelayOfAMillis = 150;
    rig.runUntil(11.9);

    assertThat(rig.summary())
        .filteredOn(it -> !it.equals("Spurious"))
        .containsExactly("A_ONLY", "A_ONLY");
  }

  @ParameterizedTest
  @CsvSource({"100, 4.0", "100, 4.35", "100, 4.8", "3000, 4.5"})
  void twoSilentChannelsFailSoonAfterTheDeadlineWhileTheDemandLasts(int millis, double due) {
    DirectWitnessRig rig =
        new DirectWitnessRig(
            "deadline = '" + millis + "ms'\n" + HIGH,
            (side, seconds) -> seconds < due ? 5 : 12,
            "a:silent",
            "b:silent");
    rig.runUntil(due + millis / 1e3 + 1.4);

    assertThat(rig.summary()).containsExactly("BOTH");
  }

  @Test
  void aLongFailureCountsOnceThoughTheMonitorMissesMoreThanTheRearmTimeOfIt() {
    DirectWitnessRig rig =
        new DirectWitnessRig(
            QUICK, (side, seconds) -> seconds < 4 ? 5 : 12, "a:silent", "b:silent");
    rig.runUntil(6);
    rig.restartMonitor();
    rig.sendsReadings.clear();
    rig.runUntil(16);
    rig.sendsReadings.addAll(List.of(Side.A, Side.B));
    rig.runUntil(22);

    assertThat(rig.summary()).containsExactly("BOTH");
  }

  @Test
  void aRestartAtAnyMomentLeavesOneFailure() {
    for (double restart = 3.9; restart < 6; restart += 0.15) {
      DirectWitnessRig rig = new DirectWitnessRig(QUICK, ReadingWitnessTest::onePulse, "a:silent");
      rig.runUntil(restart);
      rig.restartMonitor();
      rig.runUntil(13);

      assertThat(rig.summary()).as("at %s", restart).singleElement().asString().endsWith("A_ONLY");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a:slow:10ms, b:slow:10ms, OK",
    "a:silent, b:slow:10ms, A_ONLY",
    "a:silent, b:silent, BOTH"
  })
  void aDemandIsJudgedThoughTheMonitorWasAwayForAnyPartOfItsEpisode(
      String a, String b, String outcome) {
    for (double away : new double[] {0, 3, 4.05, 4.25, 4.45, 4.7, 6.5}) {
      DirectWitnessRig rig = new DirectWitnessRig(HIGH, ReadingWitnessTest::onePulse, a, b);
      rig.resends = true;
      rig.runUntil(away);
      rig.runWithoutMonitorUntil(15);
      rig.runUntil(25);
      rig.save();
      assertThat(rig.summary()).as("from %s", away).containsExactly(outcome);
      assertThat((double) rig.watchedNanos / rig.ranNanos).as("from %s", away).isGreaterThan(0.95);
    }
  }

  @Test
  void aBusyChannelHasSomeSecondsToSendItsReadingsAgain() {
    DirectWitnessRig rig =
        new DirectWitnessRig(HIGH, ReadingWitnessTest::onePulse, "a:silent", "b:silent");
    rig.resends = true;
    rig.requestDelayMillis = 3000;
    rig.runWithoutMonitorUntil(10);
    rig.runUntil(20);
    assertThat(rig.summary()).containsExactly("BOTH");
  }

  @Test
  void aVoterThatRestartedAtOnceDoesNotHoldUpTheFirstFailure() {
    DirectWitnessRig rig =
        new DirectWitnessRig(HIGH, (side, seconds) -> seconds < 2.5 ? 5 : 12, "a:silent");
    rig.earlierVoterBoot();
    rig.runUntil(4.4);
    assertThat(rig.summary()).containsExactly("A_ONLY");
  }

  @Test
  void aLaterRiseThatBothChannelsIgnoreWhileTheMonitorIsAwayFailsItsDemand() {
    DirectWitnessRig rig =
        new DirectWitnessRig(
            HIGH,
            (side, seconds) -> seconds > 9 && seconds < 10 ? 15 : onePulse(side, seconds),
            "a:blind:pressure:14..",
            "b:blind:pressure:14..");
    rig.resends = true;
    rig.runUntil(7);
    assertThat(rig.summary()).containsExactly("OK");
    rig.runWithoutMonitorUntil(15);
    rig.runUntil(20);
    assertThat(rig.summary()).containsExactly("BOTH");
  }

  @Test
  void aSuccessIsTakenBackIfNoReadingsShowTheRestOfItsEpisode() {
    DirectWitnessRig rig = new DirectWitnessRig(HIGH, ReadingWitnessTest::onePulse);
    rig.runUntil(10);
    assertThat(rig.summary()).containsExactly("OK");

    rig.sendsReadings.clear();
    rig.runUntil(20);
    rig.sendsReadings.addAll(List.of(Side.A, Side.B));
    rig.runUntil(40);
    rig.save();

    assertThat(rig.summary()).containsExactly("INCONCLUSIVE");
    assertThat((double) rig.watchedNanos / rig.ranNanos).isBetween(0.6, 0.75);
  }

  @Test
  void aDriftingSensorsDisputeTakesBackTheSuccessThatFollowsIt() {
    DirectWitnessRig rig =
        new DirectWitnessRig(
            QUICK, (side, seconds) -> Math.min(14, 2 * seconds) - (side == Side.B ? 2 : 0));
    rig.runUntil(10);

    assertThat(rig.summary()).containsExactly("dispute B_ONLY", "UNKNOWN");
  }

  @Test
  void aJudgedFailureOvertakesTheDisputeOfItsEpisode() {
    DirectWitnessRig rig =
        new DirectWitnessRig(
            QUICK, (side, seconds) -> seconds < (side == Side.A ? 4 : 7) ? 5 : 12, "b:silent");
    rig.runUntil(6.5);
    assertThat(rig.summary()).containsExactly("dispute B_ONLY");

    rig.runUntil(10);
    assertThat(rig.summary()).containsExactly("overtaken B_ONLY", "B_ONLY");
  }

  @ParameterizedTest
  @CsvSource({
    "a:slow:10ms, false, INCONCLUSIVE",
    "a:silent, false, dispute A_ONLY",
    "a:slow:10ms, true, dispute BOTH"
  })
  void withNoReadingsTheWiresStillShowAFailureButNoSuccess(
      String fault, boolean welded, String found) {
    DirectWitnessRig rig = new DirectWitnessRig(QUICK, ReadingWitnessTest::onePulse, fault);
    rig.sendsReadings.clear();
    rig.relayWelded = welded;
    rig.runUntil(12);

    assertThat(rig.summary()).containsExactly(found);
  }

  @Test
  void whatIsKeptStopsGrowingWhileASensorChattersAndTheVoterIsNotHeard() {
    DirectWitnessRig rig =
        new DirectWitnessRig(
            HIGH, (side, seconds) -> seconds > 4 && seconds * 10 % 1 < 0.5 ? 12 : 5);
    rig.runUntil(3);
    rig.eventDelayMillis = Integer.MAX_VALUE;
    rig.runUntil(120);
    long lines = rig.save().lines().count();
    rig.runUntil(180);

    assertThat(rig.save().lines().count()).isLessThanOrEqualTo(lines + 10);
    assertThat(rig.summary()).containsExactly("Unknown");
  }
}
