package org.divmon.internal.channelb.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.channelb.logic.Scans.MILLISECOND;
import static org.divmon.internal.common.rig.Channel.BAD;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelBFunctionTest {
  private static final String DELAYED = "signal = 'x', above = 100, delay = '20ms'";

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void t11AConditionHoldsWhenEnoughComparatorsAreOn(int vote) {
    Scans scans = Scans.of("signals = ['x', 'y', 'z'], above = 100, vote = " + vote);
    for (int on = 0; on < 8; on++) {
      scans.next(99 + (on & 1), 99 + ((on >> 1) & 1), 99 + (on >> 2));
      assertThat(scans.function()).as("pattern %d", on).isEqualTo(Integer.bitCount(on) >= vote);
    }
  }

  @Test
  void t10t11ABadReadingIsOneVote() {
    Scans scans = Scans.of("signals = ['x', 'y', 'z'], above = 100, vote = 2");
    assertThat(scans.next(BAD, 0, 0).function()).isFalse();
    assertThat(scans.next(BAD, 0, 100).function()).isTrue();
  }

  @Test
  void t9t11EachComparatorHasItsOwnMemory() {
    Scans scans = Scans.of("signals = ['x', 'y'], above = 100, hysteresis = 10, vote = 2");
    assertThat(scans.next(100, 95).function()).isFalse();
    assertThat(scans.next(95, 95).function()).isFalse();
    assertThat(scans.next(95, 100).function()).isTrue();
  }

  @Test
  void t6t11EachRateHasItsOwnHistory() {
    Scans scans = Scans.of("signals = ['x', 'y'], rises = 600, window = '20ms', vote = 2");
    assertThat(scans.next(10, 200).function()).isFalse();
    assertThat(scans.next(21, 210).function()).isFalse();
    assertThat(scans.next(21, 211).function()).isTrue();
  }

  @Test
  void t12AFunctionIsArmedOnlyWhileItsPermissiveHolds() {
    Scans scans =
        Scans.of(
            "signal = 'x', above = 100,"
                + " permissive = {signals = ['y', 'z'], vote = 2, below = 50, hysteresis = 5}");
    assertThat(scans.next(100, 50, 51).function()).isFalse();
    assertThat(scans.next(100, 50, 50).function()).isTrue();
    assertThat(scans.next(99, 50, 50).function()).isFalse();
    assertThat(scans.next(100, 55, 55).function()).isTrue();
    assertThat(scans.next(100, 56, 55).function()).isFalse();
  }

  @Test
  void t12ComparatorsWorkWhileTheFunctionIsNotArmed() {
    String permissive = ", permissive = {signal = 'y', above = 50}";
    Scans level = Scans.of("signal = 'x', above = 100, hysteresis = 10" + permissive);
    assertThat(level.next(100, 0).function()).isFalse();
    assertThat(level.next(95, 50).function()).isTrue();
    Scans rate = Scans.of("signal = 'x', rises = 600, window = '20ms'" + permissive);
    assertThat(rate.next(0, 0).next(11, 0).function()).isFalse();
    assertThat(rate.next(11, 50).function()).isTrue();
  }

  @Test
  void t13TripsOnTheNanosecondThatTheDelayEnds() {
    Scans scans = Scans.of(DELAYED).next(0);
    assertThat(scans.after(1000 * MILLISECOND, 100).function()).isFalse();
    assertThat(scans.after(20 * MILLISECOND - 1).function()).isFalse();
    assertThat(scans.after(1).function()).isTrue();
  }

  @Test
  void t13TheShortestDelayStillNeedsTimeToPass() {
    Scans scans = Scans.of("signal = 'x', above = 100, delay = '1ns'");
    assertThat(scans.next(100).after(0).function()).isFalse();
    assertThat(scans.after(1).function()).isTrue();
  }

  @Test
  void t13ABreakClearsAtOnceAndRestartsTheDelay() {
    assertThat(Scans.of(DELAYED).functionOver(100, 100, 99, 100, 100, 100, 100, 99, 100, 100, 100))
        .isEqualTo(".....##...#");
  }

  @Test
  void t13LosingThePermissiveRestartsTheDelay() {
    Scans scans = Scans.of(DELAYED + ", permissive = {signal = 'y', above = 50}");
    assertThat(scans.next(100, 50).next().next().function()).isTrue();
    assertThat(scans.next(100, 49).function()).isFalse();
    assertThat(scans.next(100, 50).next().function()).isFalse();
    assertThat(scans.next().function()).isTrue();
  }

  @Test
  void t10t13TheDelayRunsThroughBadReadings() {
    assertThat(Scans.of(DELAYED).functionOver(100, BAD, 100)).isEqualTo("..#");
  }

  @Test
  void t13t18AfterTheClockGoesBackTheEarliestScanOfTheRunDecides() {
    Scans within = Scans.of(DELAYED).next(100).after(50 * MILLISECOND);
    assertThat(within.after(-30 * MILLISECOND).function()).isTrue();
    assertThat(within.after(-1).function()).isFalse();
    assertThat(within.after(1).function()).isTrue();

    Scans before = Scans.of(DELAYED).next(100).after(-500 * MILLISECOND);
    assertThat(before.after(20 * MILLISECOND - 1).function()).isFalse();
    assertThat(before.after(1).function()).isTrue();
  }

  @Test
  void t13t18AFunctionStaysTrippedThroughWholeTurnsOfTheClock() {
    Scans scans = Scans.of(DELAYED).next(100);
    for (int quarter = 0; quarter < 9; quarter++) {
      assertThat(scans.after(1L << 62).function()).isTrue();
    }
  }
}
