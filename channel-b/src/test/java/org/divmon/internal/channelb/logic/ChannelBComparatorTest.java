package org.divmon.internal.channelb.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.rig.Channel.BAD;

import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelBComparatorTest {
  /** Over the window of three scans, 12 units less the margin: a change of 11 counts. */
  private static final String RISES = "signal = 'x', rises = 400, window = '30ms'";

  private static final String FALLS = "signal = 'x', falls = 400, window = '30ms'";

  @ParameterizedTest
  @CsvSource({
    // A step of 10: (50 + 100 - 5.001) / 10 = 14.4999, and (-20 + 100 + 5.001) / 10 = 8.5001.
    "-100, 50, 4, above = 50, 14, 15",
    "-100, 50, 4, below = -20, 9, 8",
    // A step of 0.1, which no double holds: 0.1 + 7 * 0.1 is exactly 0.85001 - 0.05001.
    "0.1, 1.6, 4, above = 0.85001, 6, 7",
    "0.1, 1.6, 4, above = 0.850010000000001, 7, 8",
    "0.1, 1.6, 4, below = 0.74999, 8, 7",
    "0.1, 1.6, 4, below = 0.749989999999999, 7, 6",
    // 12 is count 32767.5, so both counts beside it are within the margin.
    "4, 20, 16, above = 12, 32766, 32767",
    "4, 20, 16, below = 12, 32769, 32768",
    // 0.75 * 16777215 = 12582911.25.
    "0, 1e90, 24, above = 7.5e89, 12582910, 12582911",
    "0, 1e-80, 24, below = 7.5e-81, 12582912, 12582911",
  })
  void t1CountsStandForExactValues(
      String low, String high, int bits, String setpoint, int lastOff, int firstOn) {
    Channel channel =
        new ChannelB(
            RigFile.parse(
                    """
                name = "test"
                signal.x = {range = [%s, %s], bits = %s}
                trip.f = {signal = "x", %s}
                """
                        .formatted(low, high, bits, setpoint))
                .rig());
    channel.step(new int[] {lastOff}, 0);
    assertThat(channel.functionTripped(0)).isFalse();
    channel.step(new int[] {firstOn}, 1);
    assertThat(channel.functionTripped(0)).isTrue();
  }

  @Test
  void t1EachSignalOfAConditionHasItsOwnScale() {
    Channel channel =
        new ChannelB(
            RigFile.parse(
                    """
                name = "test"
                signal.fine = {range = [0, 255], bits = 8}
                signal.coarse = {range = [50, 200], bits = 4}
                trip.f = {signals = ["coarse", "fine"], vote = 1, above = 100}
                """)
                .rig());
    channel.step(new int[] {99, 4}, 0);
    assertThat(channel.functionTripped(0)).isFalse();
    channel.step(new int[] {99, 5}, 1);
    assertThat(channel.functionTripped(0)).isTrue();
    channel.step(new int[] {100, 4}, 2);
    assertThat(channel.functionTripped(0)).isTrue();
  }

  @Test
  void t2t8OpenIsOnExactlyWhileTheContactReadsZero() {
    Scans scans = Scans.of("signal = 'k', open = true");
    assertThat(scans.next(0, 0, 0, 1).function()).isFalse();
    assertThat(scans.next(0, 0, 0, 0).function()).isTrue();
    assertThat(scans.next(0, 0, 0, 0).function()).isTrue();
    assertThat(scans.next(0, 0, 0, 1).function()).isFalse();
  }

  @Test
  void t2t8ClosedIsOnExactlyWhileTheContactReadsOne() {
    Scans scans = Scans.of("signal = 'x', above = 100, permissive = {signal = 'k', closed = true}");
    assertThat(scans.next(200, 0, 0, 0).function()).isFalse();
    assertThat(scans.next(200, 0, 0, 1).function()).isTrue();
    assertThat(scans.next(200, 0, 0, 1).function()).isTrue();
    assertThat(scans.next(200, 0, 0, 0).function()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "100.5, 100", "100.5001, 100", "100.50010001, 101", "255, 255"})
  void t4HighTurnsOnWithinTheMargin(String setpoint, int first) {
    Scans scans = Scans.of("signal = 'x', above = " + setpoint);
    assertThat(scans.functionOver(0, first - 1, first, 255, first, first - 1)).isEqualTo("..###.");
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "99.5, 100", "99.4999, 100", "99.49989999, 99", "0, 0"})
  void t5LowTurnsOnWithinTheMargin(String setpoint, int first) {
    Scans scans = Scans.of("signal = 'x', below = " + setpoint);
    assertThat(scans.functionOver(255, first + 1, first, 0, first, first + 1)).isEqualTo("..###.");
  }

  @Test
  void t4t5ASetpointAtTheFarEndOfTheRangeIsAlwaysMet() {
    assertThat(Scans.of("signal = 'x', above = 0").functionOver(0, 255)).isEqualTo("##");
    assertThat(Scans.of("signal = 'x', below = 255").functionOver(255, 0)).isEqualTo("##");
  }

  @ParameterizedTest
  @CsvSource({"500, 9", "550, 10", "550.005, 10", "550.00500001, 11"})
  void t6RateTurnsOnWithinTheMargin(String rate, int change) {
    String keys = "signal = 'x', window = '20ms', %s = " + rate;
    assertThat(Scans.of(keys.formatted("rises")).functionOver(100, 99 + change, 100 + change))
        .isEqualTo("..#");
    assertThat(Scans.of(keys.formatted("falls")).functionOver(100, 101 - change, 100 - change))
        .isEqualTo("..#");
  }

  @Test
  void t6RateIsScaledByTheStepAndIgnoresTheOffset() {
    // A step of 10 and a window of one scan: (50 - 10.001) / 10 needs 4 counts.
    Channel channel =
        new ChannelB(
            RigFile.parse(
                    """
                name = "test"
                scan = "2s"
                signal.x = {range = [-100, 50], bits = 4}
                trip.f = {signal = "x", rises = 25, window = "2s"}
                """)
                .rig());
    channel.step(new int[] {1}, 0);
    channel.step(new int[] {4}, 1);
    assertThat(channel.functionTripped(0)).isFalse();
    channel.step(new int[] {8}, 2);
    assertThat(channel.functionTripped(0)).isTrue();
  }

  @Test
  void t6AJumpIsSeenForExactlyTheWindowAndOnlyInItsOwnDirection() {
    int[] pulse = {50, 50, 50, 50, 61, 61, 61, 61, 61, 50, 50, 50, 50, 50};
    assertThat(Scans.of(RISES).functionOver(pulse)).isEqualTo("....###.......");
    assertThat(Scans.of(FALLS).functionOver(pulse)).isEqualTo(".........###..");
  }

  @Test
  void t6ARampIsMeasuredOverTheWholeWindow() {
    assertThat(Scans.of(RISES).functionOver(0, 3, 6, 9, 12, 16, 20, 24, 27, 30))
        .isEqualTo("......###.");
  }

  @Test
  void t6TheWindowIsCountedInScansHoweverLateTheyAre() {
    Scans scans = Scans.of(RISES).next(50);
    assertThat(scans.after(5000 * Scans.MILLISECOND, 61).function()).isTrue();
    assertThat(scans.functionOver(61, 61, 61)).isEqualTo("##.");
  }

  @Test
  void t7HistoryStartsAsTheFirstGoodReading() {
    assertThat(Scans.of(RISES).functionOver(200, 200, 200, 200)).isEqualTo("....");
    assertThat(Scans.of(RISES).functionOver(200, 210, 211)).isEqualTo("..#");
    assertThat(Scans.of(RISES).functionOver(BAD, BAD, 200, 210, 211)).isEqualTo("##..#");
    assertThat(Scans.of(FALLS).functionOver(256, 200, 190, 189)).isEqualTo("#..#");
  }

  @Test
  void t7ABadReadingEntersTheHistoryAsTheLastGoodOne() {
    assertThat(Scans.of(RISES).functionOver(50, 55, BAD, 55, 55, 65)).isEqualTo("..#...");
    assertThat(Scans.of(RISES).functionOver(50, 55, BAD, 55, 55, 66)).isEqualTo("..#..#");
    assertThat(Scans.of(RISES).functionOver(50, 55, 999, 55, 55, 66)).isEqualTo("..#..#");
  }

  @Test
  void t7HistoryMovesOnDuringBadReadings() {
    assertThat(Scans.of(RISES).functionOver(50, 70, BAD, BAD, 70)).isEqualTo(".###.");
  }

  @ParameterizedTest
  @CsvSource({"10, 10", "9.4999, 10", "9.49989999, 9"})
  void t9LevelsStartOffAndStayOnThroughTheHysteresis(String hysteresis, int band) {
    String keys = "signal = 'x', %s = 100, hysteresis = " + hysteresis;
    assertThat(Scans.of(keys.formatted("above")).functionOver(99, 100, 100 - band, 99 - band, 99))
        .isEqualTo(".##..");
    assertThat(
            Scans.of(keys.formatted("below")).functionOver(101, 100, 100 + band, 101 + band, 101))
        .isEqualTo(".##..");
  }

  @ParameterizedTest
  @CsvSource({"1000, 9", "899.99, 10", "899.98999, 11"})
  void t9RateHysteresisIsInUnitsASecond(String hysteresis, int least) {
    // On at a change of 19; held at (2000 - hysteresis) * 0.01 - 1.0001.
    String keys = "signal = 'x', window = '10ms', %s = 2000, hysteresis = " + hysteresis;
    int[] rising = {0, 18, 37, 37 + least, 36 + 2 * least, 54 + 2 * least};
    int[] falling = new int[rising.length];
    for (int scan = 0; scan < rising.length; scan++) {
      falling[scan] = 255 - rising[scan];
    }
    assertThat(Scans.of(keys.formatted("rises")).functionOver(rising)).isEqualTo("..##..");
    assertThat(Scans.of(keys.formatted("falls")).functionOver(falling)).isEqualTo("..##..");
  }

  @Test
  void t10ABadReadingCountsAsOnAndLeavesTheMemoryAlone() {
    String high = "signal = 'x', above = 100, hysteresis = 10";
    assertThat(Scans.of(high).functionOver(95, BAD, 95, 256, 95)).isEqualTo(".#.#.");
    assertThat(Scans.of(high).functionOver(100, BAD, 95, 256, 95, 89)).isEqualTo("#####.");
    String low = "signal = 'x', below = 100, hysteresis = 10";
    assertThat(Scans.of(low).functionOver(105, BAD, 105, 256, 105)).isEqualTo(".#.#.");
    assertThat(Scans.of(low).functionOver(100, BAD, 105, 256, 105, 111)).isEqualTo("#####.");
  }

  @Test
  void t10ARateRemembersItsStateThroughABadReading() {
    String keys = "signal = 'x', window = '10ms', rises = 2000, hysteresis = 1000";
    assertThat(Scans.of(keys).functionOver(0, 20, BAD, 30, 30)).isEqualTo(".###.");
    assertThat(Scans.of(keys).functionOver(0, 10, BAD, 20, 20)).isEqualTo("..#..");
  }

  @Test
  void t10ABadContactCountsAsOn() {
    assertThat(Scans.of("signal = 'k', open = true").next(0, 0, 0, 2).function()).isTrue();
    Scans scans = Scans.of("signal = 'x', above = 100, permissive = {signal = 'k', closed = true}");
    assertThat(scans.next(200, 0, 0, BAD).function()).isTrue();
    assertThat(scans.next(0, 0, 0, BAD).function()).isFalse();
  }
}
