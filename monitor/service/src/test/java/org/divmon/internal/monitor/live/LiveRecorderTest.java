package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.monitor.live.MonitorFixture.RIG;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingFormat;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureKind;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A rig with a marker, whose flow trips at 4. Its boards' clocks all start with the monitor's. */
class LiveRecorderTest {
  private static final long MILLISECOND = 1_000_000;
  private static final long SECOND = 1000 * MILLISECOND;
  private static final double NORMAL = 7;
  private static final double LOW = 2;

  private final MonitorFixture monitor = new MonitorFixture();
  private final EventSink voter = monitor.boot(Node.VOTER, RIG).voterEvents();
  private long nanos;
  private long sequence;

  @AfterEach
  void close() {
    monitor.close();
  }

  @Test
  void aFailureIsStoredWithinASecondOfItsDeadlineAndExplainedInItsMessage() {
    hold(10, false, NORMAL, NORMAL);
    hold(0.8, true, NORMAL, LOW);
    monitor.restartMonitor(RIG);
    Capture capture = capture("demand").orElseThrow();
    assertThat(capture.a().get(0).nanos()).isLessThanOrEqualTo(-5 * SECOND);
    assertThat(last(capture.b()).nanos()).isGreaterThan(100 * MILLISECOND);
    assertThat(last(capture.a()).value(RIG, 0)).isCloseTo(NORMAL, within(0.001));
    assertThat(last(capture.b()).value(RIG, 0)).isCloseTo(LOW, within(0.001));
    assertThat(capture.clock())
        .isCloseTo(LocalDateTime.parse("2025-10-31T08:30:10"), within(200, ChronoUnit.MILLIS));
    JsonNode message = monitor.published("demand").get(0);
    assertThat(message.get("explanation").asText())
        .isEqualTo(
            "A read flow 7 (B read 2, setpoint 4); it did not trip. B tripped at once, on low.");
    assertThat(message.at("/b_causes/0").asText()).isEqualTo("low");
    assertThat(monitor.published("disagreement").get(0).at("/a_values/flow").asDouble())
        .isCloseTo(NORMAL, within(0.001));
    assertThat(capture("disagreement")).isPresent();
  }

  @Test
  void aTripThatIsFiftySecondsLateIsCoveredWithoutAGap() {
    hold(10, false, NORMAL, NORMAL);
    hold(50, true, NORMAL, LOW);
    hold(1, true, LOW, LOW);
    hold(4, false, NORMAL, NORMAL);
    List<ChannelScan> scans = capture("demand").orElseThrow().a();
    assertThat(scans.get(0).nanos()).isLessThanOrEqualTo(-5 * SECOND);
    assertThat(last(scans).nanos()).isGreaterThan(50 * SECOND);
    assertThat(last(scans).nanos() - scans.get(0).nanos())
        .isEqualTo((scans.size() - 1L) * 10 * MILLISECOND);
  }

  @Test
  void aCleanDemandThatALaterRiseFailsGetsThatRise() {
    hold(10, false, NORMAL, NORMAL);
    hold(1, true, LOW, LOW);
    hold(40, false, NORMAL, NORMAL);
    assertThat(kinds()).containsExactly(CaptureKind.CLEAN);
    hold(1, true, 3, NORMAL);
    hold(4, false, NORMAL, NORMAL);
    assertThat(kinds()).containsExactly(CaptureKind.EVIDENCE);
    assertThat(capture("demand").orElseThrow().a())
        .filteredOn(scan -> scan.nanos() > 200 * MILLISECOND && scan.nanos() < 800 * MILLISECOND)
        .isNotEmpty()
        .allMatch(scan -> Math.abs(scan.value(RIG, 0) - 3) < 0.001);
  }

  @Test
  void aRevisionAfterARestartKeepsTheReadingsOfTheRise() {
    hold(10, false, NORMAL, NORMAL);
    hold(1, true, NORMAL, LOW);
    monitor.restartMonitor(RIG);
    hold(20, true, NORMAL, LOW);
    hold(15, true, LOW, LOW);
    assertThat(last(monitor.published("demand")).get("a").asText()).isEqualTo("late");
    assertThat(capture("demand").orElseThrow().a().get(0).nanos()).isNegative();
  }

  @Test
  void aStopStoresWhatThereIs() {
    hold(10, false, NORMAL, NORMAL);
    hold(1, true, LOW, LOW);
    assertThat(kinds()).isEmpty();
    monitor.intake.stop();
    assertThat(last(capture("demand").orElseThrow().a()).nanos()).isGreaterThan(SECOND / 2);
  }

  @Test
  void aChatteringSensorIsRecordedOnlyOnceAMinuteAfterItsFirstHundredTimes() {
    hold(2, false, NORMAL, NORMAL);
    for (int i = 0; i < 200; i++) {
      hold(0.3, false, LOW, NORMAL);
      hold(0.2, false, NORMAL, NORMAL);
    }
    assertThat(monitor.published("disagreement")).hasSize(200);
    // Those that were under way when the allowance ran out are finished.
    assertThat(kinds()).containsOnly(CaptureKind.DISAGREEMENT).hasSizeBetween(100, 110);
  }

  /** Runs the rig on steady readings, in batches of 100 ms, with a voter's event for each. */
  private void hold(double seconds, boolean marker, double a, double b) {
    long state =
        Stream.of(Flag.A_ALIVE, Flag.A_VALID, Flag.B_ALIVE, Flag.B_VALID)
                .mapToLong(flag -> flag.when(true))
                .sum()
            | Flag.MARKER.when(marker)
            | Flag.A_TRIPPED.when(a < 4)
            | Flag.B_TRIPPED.when(b < 4)
            | (a < 4 || b < 4 ? Flag.LATCHED : Flag.RELAY_CLOSED).when(true);
    for (long batch = Math.round(10 * seconds); batch > 0; batch--) {
      voter.accept(++sequence, nanos, VoterState.of(state, marker ? 1 : 0, FirstOut.NONE));
      monitor.run(0.1);
      send(Node.CHANNEL_A, a);
      send(Node.CHANNEL_B, b);
      nanos += 100 * MILLISECOND;
    }
  }

  private void send(Node channel, double flow) {
    BitSet functions = new BitSet();
    functions.set(0, flow < 4);
    int[] counts = {RIG.signals().get(0).toCount(flow)};
    List<ChannelScan> scans =
        LongStream.range(0, 10)
            .mapToObj(
                it ->
                    new ChannelScan(
                        nanos + it * 10 * MILLISECOND, counts, flow < 4, true, functions))
            .toList();
    Boot boot =
        new Boot(
            channel.level(), TripSettings.of(RIG).fingerprint(), WiringKind.HARDWARE, List.of());
    ReadingBatch batch =
        new ReadingBatch(boot, 1 + nanos / (10 * MILLISECOND), nanos + 100 * MILLISECOND, scans);
    monitor.receive(channel.level() + "/readings", new ReadingFormat(RIG).write(batch));
  }

  private Optional<Capture> capture(String topic) {
    String id = monitor.published(topic).get(0).get("id").asText();
    StoredFinding entry = set().demand(id).orElseGet(() -> set().latestDisagreements(1).get(0));
    return set().capture(RIG, entry.finding());
  }

  private List<CaptureKind> kinds() {
    List<CaptureKind> kinds = new ArrayList<>();
    set().forEachCapture(capture -> kinds.add(capture.kind()));
    return kinds;
  }

  private SetReader set() {
    return monitor.journal.openReader().set(monitor.journal.sets().get(0).key());
  }

  private static <T> T last(List<T> items) {
    return items.get(items.size() - 1);
  }
}
