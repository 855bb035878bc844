package org.divmon.internal.testrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.AlteredReadings;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InjectedFaultsTest {
  private static final long SCAN_NANOS = 10_000_000;

  /** A live clock starts anywhere, and may wrap around. */
  private static final long ORIGIN_NANOS = Long.MAX_VALUE - 5 * SCAN_NANOS;

  private static final Rig RIG =
      RigFile.parse(
              """
          name = "r"
          timing.hold = "20ms"
          signal.x = { range = [0, 1023], bits = 10 }
          signal.door = { kind = "contact" }
          signal.spare = { range = [0, 1] }
          trip.high = { signal = "x", above = 500 }
          trip.door = { signal = "door", open = true }
          """)
          .rig();

  @ParameterizedTest
  @CsvSource({
    "A:Stuck:x:1.550e2, a:stuck:x:155",
    "a:stuck:door:closed, a:stuck:door:1",
    "b:offset:x:+3.0, b:offset:x:3",
    "b:drift:x:30/min, b:drift:x:0.5",
    "b:noise:x:0.10:0, b:noise:x:0.1",
    "a:dropout, a:dropout:door a:dropout:x",
    "a:dropout:x:.5:7, a:dropout:x:0.5:7",
    "a:slow:0.5s, a:slow:500ms",
    "a:blind:x:600..:door:1..1, a:blind:door:1..1:x:600..1023"
  })
  void hasOneTextHoweverItIsWritten(String written, String canonical) {
    assertThat(faults(written).text()).isEqualTo(canonical);
  }

  @Test
  void theOrderOfFaultsIsNoPartOfTheirText() {
    assertThat(faults("b:silent", "a:slow:1s").text()).isEqualTo("a:slow:1s b:silent");
  }

  @ParameterizedTest
  @CsvSource({
    "c:silent, must be a or b",
    "a, add a colon and the kind",
    "a:slient, did you mean \"silent\"",
    "a:silent:x, one part too many",
    "a:stuck:dor, did you mean \"door\"",
    "a:stuck:spare:1, no trip function uses",
    "a:stuck:door:2, open (0) or closed (1)",
    "a:offset:door:1, does not suit a contact",
    "a:offset:x, add a colon and the offset",
    "a:offset:x:NaN, is no number",
    "a:noise:x:-1, cannot be negative",
    "a:dropout:x:5s, share of scans",
    "a:slow:500, is no duration",
    "a:blind:x:5, is no interval",
    "a:blind:x:9..5, holds no value",
    "a:blind:x:2000.., holds no value"
  })
  void saysWhatIsWrong(String written, String cause) {
    assertThatThrownBy(() -> faults(written))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--inject " + written + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesFaultsThatContradictEachOther() {
    assertThatThrownBy(() -> faults("a:stuck:x:1", "a:stuck:x:2"))
        .hasMessageContaining("contradicts");
  }

  @Test
  void fuzzedTextIsRefusedOrReadsBackAsItself() {
    String[] kinds = "stuck offset drift noise dropout slow silent blind ?".split(" ", -1);
    String[] scraps =
        "x|x|door|:|:|:|1|0|-|.|..|e|99|/|s|ms|ns|h|1e-320|1e99|NaN|é|%s| |\0".split("\\|", -1);
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 10_000; i++) {
      StringBuilder text = new StringBuilder("a:" + kinds[random.nextInt(kinds.length)]);
      text.append(random.nextBoolean() ? ":x:" : "");
      random.ints(random.nextInt(6), 0, scraps.length).forEach(at -> text.append(scraps[at]));
      InjectedFaults read;
      try {
        read = faults(text.toString());
      } catch (InputException refused) {
        assertThat(refused).hasMessageStartingWith("--inject ");
        continue;
      }
      accepted++;
      assertThat(InjectedFaults.parse(read.labels(), RIG).text())
          .as("%s", text)
          .isEqualTo(read.text());
      read.wrap(Side.A, new Probe()).step(new int[] {5, 1, 0}, 0);
    }
    assertThat(accepted).isGreaterThan(200);
  }

  @Test
  void sensorFaultsChangeOnlyTheReadings() {
    assertThat(readings(List.of("a:stuck:x:7"), 1, Channel.BAD)).containsExactly(7, 7);
    assertThat(readings(List.of("a:stuck:x"), Channel.BAD, 4, 9)).containsExactly(-1, 4, 4);
    assertThat(readings(List.of("a:offset:x:-3"), 9, 1, Channel.BAD)).containsExactly(6, 0, -1);
    assertThat(readings(List.of("a:drift:x:200", "a:offset:x:1"), 0, 0, 0, 1020))
        .containsExactly(1, 3, 5, 1023);
    assertThat(readings(List.of("a:dropout:x", "a:stuck:x:7"), 1)).containsExactly(Channel.BAD);
    assertThat(readings(List.of("b:stuck:x:7"), 1, 2)).containsExactly(1, 2);
  }

  @Test
  void noiseAndDropoutsHaveTheStatedSizeAndFollowTheirSeed() {
    int[] steady = new int[20_000];
    Arrays.fill(steady, 500);
    int[] noisy = readings(List.of("a:noise:x:20"), steady);
    double variance = Arrays.stream(noisy).map(x -> (x - 500) * (x - 500)).average().orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(20, within(0.4));
    assertThat(readings(List.of("a:noise:x:20"), steady)).isEqualTo(noisy);
    assertThat(readings(List.of("a:noise:x:20:1"), steady)).isNotEqualTo(noisy);
    int[] gappy = readings(List.of("a:dropout:x:0.25"), steady);
    assertThat(Arrays.stream(gappy).filter(x -> x == Channel.BAD).count()).isBetween(4750L, 5250L);
  }

  @Test
  void silentNeverTrips() {
    assertThat(line("a:silent", "...###...")).isEqualTo(".........");
  }

  @Test
  void slowDelaysOnlyTheOnsetAndLeavesTheStartAlone() {
    assertThat(line("a:slow:30ms", "....######....")).isEqualTo("TT.....TTTT...");
  }

  @Test
  void slowStillDeliversATripThatIsOverBeforeTheDelay() {
    assertThat(line("a:slow:60ms", "....#.........")).isEqualTo("TT........TT..");
  }

  @Test
  void blindHidesATripAndItsHoldOnlyWithinTheRegion() {
    assertThat(line("a:blind:x:700..900", "...###....")).isEqualTo("TT........");
    assertThat(line("a:blind:x:700..900:door:0..0", "...###....")).isEqualTo("TT.TTTT...");
    assertThat(line("a:blind:x:0..700", "...###....")).isEqualTo("TT.TTT....");
  }

  @ParameterizedTest
  @CsvSource({
    "a:stuck:x:155, 155",
    "a:offset:x:-30, 770",
    "a:dropout:x, -1",
    "a:blind:x:700..900, 800",
    "a:slow:30ms, 800",
    "a:silent, 800",
    "b:stuck:x:155, 800"
  })
  void onlyASensorFaultAltersTheReadingsThatAreReported(String fault, int reported) {
    Channel channel = faults(fault).wrap(Side.A, new ChannelA(RIG));
    int[] counts = {800, 1, 0};
    channel.step(counts, 0);
    assertThat(AlteredReadings.of(channel, counts)).containsExactly(reported, 1, 0);
  }

  @Test
  void aFaultyChannelsScanAllocatesNothing() {
    Channel channel =
        faults("a:noise:x:9", "a:dropout:x:0.01", "a:slow:30ms", "a:blind:x:0..5", "a:stuck:door")
            .wrap(Side.A, new ChannelA(RIG));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int[] counts = {0, 1, 0};
    long allocated = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 50_000; i++) {
        counts[0] = i % 1000;
        channel.step(counts, (round * 50_000L + i) * SCAN_NANOS);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(2000);
  }

  private static InjectedFaults faults(String... texts) {
    return InjectedFaults.parse(List.of(texts), RIG);
  }

  private static int[] readings(List<String> faults, int... counts) {
    Probe probe = new Probe();
    Channel channel = InjectedFaults.parse(faults, RIG).wrap(Side.A, probe);
    int[] readings = new int[counts.length];
    for (int i = 0; i < counts.length; i++) {
      channel.step(new int[] {counts[i], 1, 0}, ORIGIN_NANOS + i * SCAN_NANOS);
      readings[i] = probe.reading;
    }
    return readings;
  }

  /** The trip line, where x is 800 at each # and otherwise 0. The valid line must not differ. */
  private static String line(String fault, String demand) {
    Channel channel = faults(fault).wrap(Side.A, new ChannelA(RIG));
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < demand.length(); i++) {
      int x = demand.charAt(i) == '#' ? 800 : 0;
      channel.step(new int[] {x, 1, 0}, ORIGIN_NANOS + i * SCAN_NANOS);
      assertThat(channel.valid()).isEqualTo(i >= 2);
      line.append(channel.tripped() ? 'T' : '.');
    }
    return line.toString();
  }

  private static final class Probe implements Channel {
    int reading;

    @Override
    public void step(int[] counts, long nowNanos) {
      reading = counts[0];
    }

    @Override
    public boolean tripped() {
      return false;
    }

    @Override
    public boolean valid() {
      return true;
    }

    @Override
    public boolean functionTripped(int index) {
      return false;
    }
  }
}
