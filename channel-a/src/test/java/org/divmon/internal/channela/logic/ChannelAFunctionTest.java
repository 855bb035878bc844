package org.divmon.internal.channela.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.channela.logic.ChannelAFixture.BYTE;
import static org.divmon.internal.channela.logic.ChannelAFixture.CONTACT;
import static org.divmon.internal.channela.logic.ChannelAFixture.MS;
import static org.divmon.internal.common.rig.Channel.BAD;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelAFunctionTest {
  private static final String HIGH = "signal = 'x'; above = 100; ";
  private static final String KEYED = "permissive = { signal = 'y', closed = true }";

  @ParameterizedTest
  @CsvSource({"1, 01111111", "2, 00010111", "3, 00000001"})
  void t11HoldsWhenAtLeastVoteComparatorsAreOn(int vote, String expected) {
    ChannelAFixture bench =
        new ChannelAFixture(
            "signals = ['x', 'y', 'z']; above = 1; vote = " + vote, BYTE, BYTE, BYTE);
    StringBuilder answers = new StringBuilder();
    for (int bits = 0; bits < 8; bits++) {
      answers.append(bench.scan(bits & 1, bits & 2, bits & 4) ? '1' : '0');
    }
    assertThat(answers).hasToString(expected);
  }

  @Test
  void t11EachSignalHasItsOwnScaleAndMargin() {
    // The second signal has steps of 10 from -50: count 15 is 100, within 5.001 of the setpoint.
    ChannelAFixture bench =
        new ChannelAFixture(
            "signals = ['y', 'x']; vote = 1; above = 104",
            BYTE,
            "{ range = [-50, 2500], bits = 8 }");
    assertThat(bench.scan(103, 14)).isFalse();
    assertThat(bench.scan(104, 14)).isTrue();
    assertThat(bench.scan(103, 15)).isTrue();
  }

  @Test
  void t11EveryComparatorRunsAfterTheVoteIsDecided() {
    ChannelAFixture bench =
        new ChannelAFixture(
            "signals = ['x', 'y']; vote = 1; above = 100; hysteresis = 10", BYTE, BYTE);
    assertThat(bench.scan(100, 100)).isTrue();
    assertThat(bench.scan(0, 95)).isTrue();
    assertThat(bench.scan(95, 0)).isFalse();
  }

  @Test
  void t10ABadReadingIsOneVoteAndArmsAPermissive() {
    ChannelAFixture voted =
        new ChannelAFixture("signals = ['x', 'y']; vote = 2; above = 100", BYTE, BYTE);
    assertThat(voted.scan(BAD, 0)).isFalse();
    assertThat(voted.scan(BAD, 100)).isTrue();
    ChannelAFixture keyed = new ChannelAFixture(HIGH + KEYED, BYTE, CONTACT);
    assertThat(keyed.scan(0, BAD)).isFalse();
    assertThat(keyed.scan(100, BAD)).isTrue();
  }

  @Test
  void t12APermissiveHasItsOwnVoteAndHysteresis() {
    ChannelAFixture bench =
        new ChannelAFixture(
            HIGH + "permissive = { signals = ['y', 'z'], vote = 2, above = 50, hysteresis = 5 }",
            BYTE,
            BYTE,
            BYTE);
    assertThat(bench.scan(100, 50, 49)).isFalse();
    assertThat(bench.scan(0, 50, 50)).isFalse();
    assertThat(bench.scan(100, 45, 45)).isTrue();
    assertThat(bench.scan(100, 45, 44)).isFalse();
  }

  @Test
  void t12ComparatorsWorkWhileNotArmed() {
    ChannelAFixture level = new ChannelAFixture(HIGH + "hysteresis = 10; " + KEYED, BYTE, CONTACT);
    assertThat(level.scan(100, 0)).isFalse();
    assertThat(level.scan(95, 1)).isTrue();
    assertThat(level.scan(0, 0)).isFalse();
    assertThat(level.scan(95, 1)).isFalse();
    ChannelAFixture rate =
        new ChannelAFixture("signal = 'x'; rises = 1000; window = '10ms'; " + KEYED, BYTE, CONTACT);
    assertThat(rate.scan(0, 0)).isFalse();
    assertThat(rate.scan(50, 1)).isTrue();
    assertThat(rate.scan(100, 0)).isFalse();
    assertThat(rate.scan(100, 1)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -20 * MS, 7000 * MS, Long.MAX_VALUE - 10 * MS, Long.MIN_VALUE})
  void t13t18DelayEndsToTheNanosecondFromAnyOrigin(long start) {
    ChannelAFixture bench =
        new ChannelAFixture(HIGH + "delay = '25ms'", BYTE).settledAt(start - MS, 0);
    assertThat(bench.at(start, 100)).isEqualTo("clear");
    assertThat(bench.at(start + MS, 100)).isEqualTo("clear");
    assertThat(bench.at(start + 25 * MS - 1, 100)).isEqualTo("clear");
    assertThat(bench.at(start + 25 * MS, 100)).isEqualTo("tripped");
  }

  @Test
  void t13AScanWithoutTheConditionClearsAndRestarts() {
    assertThat(
            new ChannelAFixture(HIGH + "delay = '20ms'", BYTE)
                .series(100, 100, 0, 100, 100, 100, 100, 0, 100, 100, 100))
        .isEqualTo("00000110001");
  }

  @Test
  void t13AScanWithoutThePermissiveClearsAndRestarts() {
    ChannelAFixture bench = new ChannelAFixture(HIGH + "delay = '20ms'; " + KEYED, BYTE, CONTACT);
    StringBuilder answers = new StringBuilder();
    for (int key : new int[] {0, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1}) {
      answers.append(bench.scan(100, key) ? '1' : '0');
    }
    assertThat(answers).hasToString("00000010001");
  }

  @Test
  void t13DelayRunsThroughBadReadings() {
    assertThat(new ChannelAFixture(HIGH + "delay = '20ms'", BYTE).series(0, BAD, 100, BAD, 0))
        .isEqualTo("00010");
  }

  @Test
  void t13DelayCountsFromTheEarliestTimeWhenTheClockGoesBack() {
    ChannelAFixture bench = new ChannelAFixture(HIGH + "delay = '20ms'", BYTE);
    bench.at(1000 * MS, 100);
    bench.at(500 * MS, 100);
    assertThat(bench.series(100, 100)).isEqualTo("01");
  }

  @Test
  void t13AClockGoingBackDoesNotClearATrippedFunction() {
    ChannelAFixture bench = new ChannelAFixture(HIGH + "delay = '20ms'", BYTE);
    assertThat(bench.series(100, 100, 100)).isEqualTo("001");
    bench.at(-500 * MS, 100);
    assertThat(bench.series(100, 0)).isEqualTo("10");
  }
}
