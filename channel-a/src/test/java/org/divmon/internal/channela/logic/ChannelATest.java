package org.divmon.internal.channela.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.channela.logic.ChannelAFixture.BYTE;
import static org.divmon.internal.channela.logic.ChannelAFixture.CONTACT;
import static org.divmon.internal.channela.logic.ChannelAFixture.MS;
import static org.divmon.internal.common.rig.Channel.BAD;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelATest {
  private static final String HIGH = "signal = 'x'; above = 100";
  private static final String CLEAR = "clear";
  private static final String TRIPPED = "tripped";
  private static final String FAULTY = "tripped, not valid";

  private static ChannelAFixture fourFunctions() {
    return new ChannelAFixture(
        """
        signals = ['x', 'y']; vote = 2; above = 200; hysteresis = 20; delay = '20ms'
        [trip.low]; signal = 'x'; below = 20; permissive = { signal = 'y', above = 50 }
        [trip.fast]; signal = 'y'; rises = 3000; window = '40ms'; hysteresis = 500
        [trip.door]; signal = 'z'; open = true
        """,
        BYTE,
        BYTE,
        CONTACT);
  }

  private static int[] randomCounts(Random random) {
    int x = random.nextInt(10) == 0 ? BAD : random.nextInt(256);
    int y = random.nextInt(10) == 0 ? BAD : random.nextInt(256);
    return new int[] {x, y, random.nextInt(8) == 0 ? 0 : 1};
  }

  @ParameterizedTest
  @ValueSource(ints = {BAD, -2, 256, Integer.MIN_VALUE, Integer.MAX_VALUE})
  void t3ACountOutsideTheLimitsIsBad(int count) {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE).settledAt(0, 0);
    assertThat(bench.at(1, 0)).isEqualTo(CLEAR);
    assertThat(bench.at(2, 255)).isEqualTo(TRIPPED);
    assertThat(bench.at(3, count)).isEqualTo(FAULTY);
  }

  @Test
  void t3AValueThatStaysTheSameIsNotBad() {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE).settledAt(0, 50);
    for (int scan = 1; scan <= 1000; scan++) {
      assertThat(bench.at(scan * 10L * MS, 50)).isEqualTo(CLEAR);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void t14AnyUsedSignalTripsDespiteVotePermissiveAndDelay(int signal) {
    String keys =
        "signals = ['y', 'z']; vote = 2; above = 100; delay = '1s'; "
            + "permissive = { signal = 'w', closed = true }";
    int[] counts = {BAD, 0, 0, 0};
    ChannelAFixture bench =
        new ChannelAFixture(keys, BYTE, BYTE, BYTE, CONTACT).settledAt(0, counts);
    assertThat(bench.outputs()).as("the unused signal is ignored").isEqualTo(CLEAR);
    counts[signal] = BAD;
    assertThat(bench.at(1, counts)).isEqualTo(FAULTY);
    assertThat(bench.channel.functionTripped(0)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -20 * MS, 7000 * MS, Long.MAX_VALUE - 10 * MS, Long.MIN_VALUE})
  void t15t18StartsTrippedAndTheFirstScanIsFaulty(long start) {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE);
    assertThat(bench.outputs()).isEqualTo(FAULTY);
    assertThat(bench.channel.functionTripped(0)).isFalse();
    assertThat(bench.at(start, 0)).isEqualTo(FAULTY);
    assertThat(bench.at(start + MS, 0)).isEqualTo(FAULTY);
    assertThat(bench.at(start + 30 * MS - 1, 0)).isEqualTo(FAULTY);
    assertThat(bench.at(start + 30 * MS, 0)).isEqualTo(CLEAR);
  }

  @Test
  void t16HoldsFromTheLastCauseAndDoesNotLatch() {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE).settledAt(0, 0);
    assertThat(bench.at(10 * MS, 100)).isEqualTo(TRIPPED);
    assertThat(bench.at(20 * MS, 100)).isEqualTo(TRIPPED);
    assertThat(bench.at(50 * MS - 1, 0)).isEqualTo(TRIPPED);
    assertThat(bench.channel.functionTripped(0)).isFalse();
    assertThat(bench.at(50 * MS, 0)).isEqualTo(CLEAR);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void t16AnyOneFunctionTrips(int function) {
    int[] demand =
        new int[][] {{200, 200, 1}, {20, 100, 1}, {100, 220, 1}, {100, 100, 0}}[function];
    ChannelAFixture bench = fourFunctions().settledAt(0, 100, 100, 1);
    assertThat(bench.outputs()).isEqualTo(CLEAR);
    for (int scan = 0; scan < 3; scan++) {
      bench.scan(demand);
    }
    assertThat(bench.outputs()).isEqualTo(TRIPPED);
    for (int index = 0; index < 4; index++) {
      assertThat(bench.channel.functionTripped(index)).isEqualTo(index == function);
    }
  }

  @Test
  void t16EveryFunctionRunsWhateverElseTrips() {
    ChannelAFixture bench = fourFunctions();
    for (int scan = 0; scan < 3; scan++) {
      bench.scan(BAD, 200, 0);
    }
    assertThat(bench.channel.functionTripped(0)).isTrue();
    assertThat(bench.channel.functionTripped(1)).isTrue();
    assertThat(bench.channel.functionTripped(2)).isFalse();
    assertThat(bench.channel.functionTripped(3)).isTrue();
  }

  @Test
  void t17ValidityReturnsAHoldAfterTheLastFaultEvenWhileTripped() {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE).settledAt(0, 0);
    assertThat(bench.at(10 * MS, BAD)).isEqualTo(FAULTY);
    assertThat(bench.at(20 * MS, BAD)).isEqualTo(FAULTY);
    assertThat(bench.at(50 * MS - 1, 100)).isEqualTo(FAULTY);
    assertThat(bench.at(50 * MS, 100)).isEqualTo(TRIPPED);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 7000 * MS, Long.MAX_VALUE, Long.MIN_VALUE})
  void t18OnlyAnEarlierTimeIsFaulty(long time) {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE).settledAt(time, 0);
    assertThat(bench.at(time, 0)).isEqualTo(CLEAR);
    assertThat(bench.at(time - 1, 0)).isEqualTo(FAULTY);
  }

  @Test
  void t18HoldRunsOnTheNewTimeAfterTheClockGoesBack() {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE).settledAt(1000 * MS, 0);
    assertThat(bench.at(100 * MS, 0)).isEqualTo(FAULTY);
    assertThat(bench.at(130 * MS - 1, 0)).isEqualTo(FAULTY);
    assertThat(bench.at(130 * MS, 0)).isEqualTo(CLEAR);
  }

  @Test
  void t18LateScansAndAWholeTurnOfTheClockDoNotRenewAnOldHold() {
    ChannelAFixture bench = new ChannelAFixture(HIGH, BYTE);
    bench.at(0, 0);
    for (long quarter = 1; quarter <= 8; quarter++) {
      assertThat(bench.at(quarter << 62, 0)).isEqualTo(CLEAR);
    }
  }

  @Test
  void t19SteadyScansCanBeSkipped() {
    // A window of four scans, a delay of two, a hold of three, and two more.
    int settling = 11;
    Random random = new Random(19);
    ChannelAFixture every = fourFunctions();
    ChannelAFixture skipping = fourFunctions();
    long now = 0;
    for (int stretch = 0; stretch < 2000; stretch++) {
      int[] counts = randomCounts(random);
      int scans = 1 + random.nextInt(random.nextBoolean() ? 3 : 40);
      for (int scan = 1; scan <= scans; scan++) {
        now += 10 * MS;
        every.at(now, counts);
        // A stretch's last scan is kept, because a hold counts from it.
        if (scan <= settling || scan == scans) {
          skipping.at(now, counts);
        }
        assertThat(skipping.outputs()).isEqualTo(every.outputs());
        for (int index = 0; index < 4; index++) {
          assertThat(skipping.channel.functionTripped(index))
              .isEqualTo(every.channel.functionTripped(index));
        }
      }
    }
  }

  @Test
  void t20AStepAllocatesNothing() {
    Random random = new Random(20);
    int[][] scans = new int[1000][];
    for (int scan = 0; scan < scans.length; scan++) {
      scans[scan] = randomCounts(random);
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    assertThat(threads.getCurrentThreadAllocatedBytes()).isPositive();
    // The JVM itself may allocate on this thread as it links or compiles, but not in every round.
    // Each round has a new channel, so that first scans are measured too.
    long leastBytes = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      ChannelA channel = fourFunctions().channel;
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int scan = 0; scan < scans.length; scan++) {
        channel.step(scans[scan], scan % 400 * 10L * MS);
      }
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(leastBytes).isZero();
  }

  @Test
  void aStepDoesNotChangeTheCounts() {
    int[] counts = {256, BAD, 1};
    fourFunctions().scan(counts);
    assertThat(counts).containsExactly(256, BAD, 1);
  }
}
