package org.divmon.internal.channela.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.channela.logic.ChannelAFixture.BYTE;
import static org.divmon.internal.channela.logic.ChannelAFixture.CONTACT;
import static org.divmon.internal.common.rig.Channel.BAD;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelAComparatorTest {
  /** Count c stands for -100 + 4c. The margins are 2.0004 for a level and 4.0004 for a rate. */
  private static final String COARSE = "{ range = [-100, 920], bits = 8 }";

  private static ChannelAFixture on(String signal, String keys) {
    return new ChannelAFixture("signal = 'x'; " + keys, signal);
  }

  @Test
  void t1CountStandsForLowPlusSteps() {
    assertThat(on(COARSE, "above = 300").series(0, 99, 100, 255)).isEqualTo("0011");
    assertThat(on(COARSE, "below = -60").series(255, 11, 10, 0)).isEqualTo("0011");
  }

  @Test
  void t1EndsOfTheWidestConverterAreResolved() {
    String wide = "{ range = [100, 101], bits = 24 }";
    assertThat(on(wide, "above = 101").series(16_777_214, 16_777_215)).isEqualTo("01");
    assertThat(on(wide, "below = 100").series(1, 0)).isEqualTo("01");
  }

  // Count 100 is 300, so it turns on for setpoints up to 302.0004.
  @ParameterizedTest
  @CsvSource({"302, 011", "302.00039, 011", "302.00041, 001"})
  void t4HighHasAMarginOfJustOverHalfAStep(String setpoint, String expected) {
    assertThat(on(COARSE, "above = " + setpoint).series(99, 100, 101)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"298, 011", "297.99961, 011", "297.99959, 001"})
  void t5LowHasAMarginOfJustOverHalfAStep(String setpoint, String expected) {
    assertThat(on(COARSE, "below = " + setpoint).series(101, 100, 99)).isEqualTo(expected);
  }

  @Test
  void t4t5IncludeTheLimitItself() {
    // The setpoint and the margin cancel exactly, in doubles too.
    assertThat(on(BYTE, "above = 0.5001").series(0)).isEqualTo("1");
    assertThat(on("{ range = [-255, 0], bits = 8 }", "below = -0.5001").series(255)).isEqualTo("1");
  }

  // Ten counts are 40, so they turn on while rate * 0.02 s is at most 44.0004.
  @ParameterizedTest
  @CsvSource({"2200, 00011", "2200.019, 00011", "2200.021, 00001"})
  void t6RateHasAMarginOfJustOverOneStep(String rate, String expected) {
    assertThat(on(COARSE, "window = '20ms'; rises = " + rate).series(50, 50, 59, 60, 70))
        .isEqualTo(expected);
    assertThat(on(COARSE, "window = '20ms'; falls = " + rate).series(50, 50, 41, 40, 30))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"10ms, 0000100000000", "20ms, 0000110000000", "30ms, 0000111000000"})
  void t6AJumpIsSeenForExactlyTheWindowAndInOneDirection(String window, String expected) {
    assertThat(
            on(BYTE, "rises = 1000; window = '" + window + "'")
                .series(9, 9, 9, 9, 99, 99, 99, 99, 9, 9, 9, 9, 9))
        .isEqualTo(expected);
    assertThat(
            on(BYTE, "falls = 1000; window = '" + window + "'")
                .series(99, 99, 99, 99, 9, 9, 9, 9, 99, 99, 99, 99, 99))
        .isEqualTo(expected);
  }

  @Test
  void t6WindowCountsScansHoweverLateTheyAre() {
    ChannelAFixture bench = on(BYTE, "rises = 1000; window = '20ms'");
    bench.at(0, 0);
    bench.at(5000 * ChannelAFixture.MS, 10);
    assertThat(bench.series(20, 20)).isEqualTo("10");
  }

  // In the tests of T7, a change of 29 counts turns on and one of 28 does not.
  @Test
  void t7ScansBeforeTheFirstGoodReadingHadThatReading() {
    String keys = "rises = 1000; window = '30ms'";
    assertThat(on(BYTE, keys).series(100, 128, 129, 129, 129)).isEqualTo("00110");
    assertThat(on(BYTE, keys).series(BAD, BAD, 100, 128, 129, 129, 129)).isEqualTo("1100110");
    assertThat(on(BYTE, "falls = 1000; window = '30ms'").series(256, 100, 72, 71, 71, 71))
        .isEqualTo("100110");
  }

  @Test
  void t7ALaterBadReadingEntersTheHistoryAsTheLastGoodOne() {
    String keys = "rises = 1000; window = '30ms'";
    assertThat(on(BYTE, keys).series(90, 100, BAD, 100, 100, 128)).isEqualTo("001000");
    assertThat(on(BYTE, keys).series(90, 100, 256, 110, 110, 129)).isEqualTo("001001");
    // The bad scans push the 0 out of the window.
    assertThat(on(BYTE, keys).series(0, 100, BAD, BAD, 100)).isEqualTo("01110");
  }

  @Test
  void t2t8OpenIsOnExactlyWhileTheContactReadsZero() {
    assertThat(on(CONTACT, "open = true").series(1, 0, 0, 1, 0, 1)).isEqualTo("011010");
  }

  @ParameterizedTest
  @CsvSource({"closed, 1", "open, 0"})
  void t8AContactArmsExactlyWhileInItsPosition(String sense, int arming) {
    ChannelAFixture bench =
        new ChannelAFixture(
            "signal = 'x'; above = 100; permissive = { signal = 'y', " + sense + " = true }",
            BYTE,
            CONTACT);
    assertThat(bench.scan(200, 1 - arming)).isFalse();
    assertThat(bench.scan(200, arming)).isTrue();
    assertThat(bench.scan(200, 1 - arming)).isFalse();
  }

  // Counts 90 and 110 are 260 and 340: 40 from the setpoint, of which the margin covers 2.0004.
  @ParameterizedTest
  @CsvSource({"37.99961, 0011100", "37.99959, 0011000"})
  void t9LevelStartsOffAndStaysOnWithinHysteresisAndMargin(String hysteresis, String expected) {
    assertThat(
            on(COARSE, "above = 300; hysteresis = " + hysteresis)
                .series(99, 99, 100, 91, 90, 89, 99))
        .isEqualTo(expected);
    assertThat(
            on(COARSE, "below = 300; hysteresis = " + hysteresis)
                .series(101, 101, 100, 109, 110, 111, 101))
        .isEqualTo(expected);
  }

  // Nine counts turn on. Five are 20, and stay on while (4000 - h) * 0.01 s is at most 24.0004.
  @ParameterizedTest
  @CsvSource({"1599.961, 0011100", "1599.959, 0011000"})
  void t9RateHysteresisIsInUnitsASecond(String hysteresis, String expected) {
    String keys = " = 4000; window = '10ms'; hysteresis = " + hysteresis;
    assertThat(on(COARSE, "rises" + keys).series(0, 8, 17, 23, 28, 32, 40)).isEqualTo(expected);
    assertThat(on(COARSE, "falls" + keys).series(40, 32, 23, 17, 12, 8, 0)).isEqualTo(expected);
  }

  @Test
  void t4ToleranceIsForTheReferenceAlone() {
    assertThat(on(BYTE, "above = 100; tolerance = 5").series(99, 100, 99)).isEqualTo("010");
  }

  @Test
  void t10ABadReadingCountsAsOnAndLeavesTheMemoryAlone() {
    assertThat(on(BYTE, "above = 100; hysteresis = 10").series(95, BAD, 95, 100, BAD, 95, 89))
        .isEqualTo("0101110");
    assertThat(on(BYTE, "below = 100; hysteresis = 10").series(105, 256, 105, 100, 256, 105, 111))
        .isEqualTo("0101110");
    assertThat(
            on(BYTE, "rises = 2000; window = '10ms'; hysteresis = 1000")
                .series(0, BAD, 15, 35, BAD, 50, 50))
        .isEqualTo("0101110");
    assertThat(on(CONTACT, "open = true").series(1, BAD, 1, 2, 1)).isEqualTo("01010");
  }
}
