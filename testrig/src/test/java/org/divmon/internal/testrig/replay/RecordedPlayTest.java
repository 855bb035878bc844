package org.divmon.internal.testrig.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.CaptureCodec;
import org.divmon.internal.monitor.capture.CapturedFinding;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.capture.SpanRules;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.junit.jupiter.api.Test;

class RecordedPlayTest {
  private static final long SECOND = 1_000_000_000L;
  private static final Rig RIG =
      RigFile.parse(
              """
              name = "r"
              signal.pressure = { unit = "bar", range = [0, 16] }
              signal.heat = { unit = "degC", range = [0, 150] }
              trip.high-pressure = { signal = "pressure", above = 10 }
              trip.high-temperature = { signal = "heat", above = 95, delay = "2s" }
              """)
          .rig();

  @Test
  void aStuckSensorIsNamedThoughAnotherFunctionTripsLate() {
    CapturedFinding late =
        demand("a:stuck:pressure:6.5", 0, 6.5, 70, 20, 10.4, 70, 73, 10.4, 99, 90, 6.5, 70);
    assertThat(explain(late))
        .isEqualTo(
            "A read pressure 6.5 bar (true 10.4 bar, setpoint 10 bar); it tripped 55 s later, on"
                + " high-temperature. B tripped at once, on high-pressure.");
    List<ChannelScan> scans = late.capture().a();
    // The approach of 5 s comes before the longest delay and the hold.
    assertThat(scans.get(0).nanos()).isLessThanOrEqualTo(-71 * SECOND / 10);
    assertThat(scans.get(scans.size() - 1).nanos()).isGreaterThan(55 * SECOND);
    assertThat(scans.get(scans.size() - 1).tripped()).isTrue();
  }

  @Test
  void aCleanDemandThatFailsTenMinutesLaterIsRecordedAtTheRiseThatFailed() {
    double[] rows = new double[3 * 44];
    for (int row = 0; row < 44; row++) {
      rows[3 * row] = 15 * row;
      rows[3 * row + 1] = row % 2 == 0 ? 6 : row == 41 ? 12.5 : 11;
      rows[3 * row + 2] = 70;
    }
    CapturedFinding failed = demand("b:blind:pressure:12..13", rows);
    assertThat(failed.finding().nanos()).isEqualTo(15 * SECOND);
    assertThat(failed.zeroNanos()).isEqualTo(615 * SECOND);
    assertThat(explain(failed))
        .startsWith("B read pressure 12.5 bar (true 12.5 bar, setpoint 10 bar); it did not trip,")
        .contains("its logic had tripped in time");
  }

  @Test
  void aSlowApproachIsRecordedFromBeforeATripWasPermitted() {
    // One converter step short of the setpoint, a trip is permitted but not due.
    Capture capture =
        demand("a:silent", 0, 6, 70, 20, 9.9999, 70, 200, 11, 70, 210, 6, 70).capture();
    assertThat(capture.plant().get(0).values()[0]).isEqualTo(6);
  }

  @Test
  void aChannelThatFailedAnotherRiseIsNotBlamedForThisOne() {
    CapturedFinding both =
        demand(
            "a:blind:pressure:11..11.5 b:blind:pressure:12..13",
            0,
            6,
            70,
            10,
            11.2,
            70,
            12,
            6,
            70,
            14,
            12.5,
            70,
            16,
            6,
            70);
    assertThat(both.zeroNanos()).isEqualTo(14 * SECOND);
    assertThat(both.capture().a().get(0).nanos()).isLessThan(-4 * SECOND);
    assertThat(explain(both))
        .startsWith("A failed another rise of this demand: it did not trip. B read pressure 12.5");
  }

  @Test
  void aTripOnABadReadingIsNotPutDownToTheFunctionsThatUseIt() {
    assertThat(
            explain(
                demand("a:stuck:pressure", 0, 6, 70, 10, 11, 70, 13, 11, Double.NaN, 14, 6, 70)))
        .contains("it tripped 3 s later, on a bad reading.");
  }

  @Test
  void aReadingJustShortOfTheSetpointIsNotRoundedOntoIt() {
    // The converter's step is 16/65535 bar, so count 40,958 is 9.99966 bar.
    assertThat(explain(demand("a:stuck:pressure:9.9997", 0, 6, 70, 10, 11, 70, 12, 6, 70)))
        .startsWith("A read pressure 9.9997 bar");
  }

  @Test
  void recordingChangesNoFindingAndEveryCaptureSurvivesTheJournalsForm() {
    int failures = 0;
    int replayed = 0;
    for (long seed = 0; seed < Long.getLong("divmon.seeds", 60); seed++) {
      RandomCase given = new RandomCase(seed);
      InjectedFaults faults = given.faults();
      List<Finding> plain = new ArrayList<>();
      VirtualRig.judge(faults, given.samples(), new TimedIds(plain::add));
      Collected collected = play(faults, given.samples());
      assertThat(collected.findings).as("%s", given).isEqualTo(plain);
      assertThat(collected.captures.stream().map(CapturedFinding::finding))
          .as("%s", given)
          .doesNotHaveDuplicates()
          .containsAll(plain.stream().filter(Demand.class::isInstance).toList());
      for (CapturedFinding captured : collected.captures) {
        Capture capture = captured.capture();
        Capture read = CaptureCodec.decode(given.rig, CaptureCodec.encode(given.rig, capture));
        assertThat(text(read)).as("%s", given).isEqualTo(text(capture));
        assertThat(Explanation.of(given.rig, captured.finding(), read).explanation()).endsWith(".");
        if (captured.finding() instanceof Demand demand && demand.outcome().failure()) {
          failures++;
          assertRiseAtTimeZero(given, demand, capture);
        } else if (captured.finding() instanceof Demand demand && faults.all().isEmpty()) {
          replayed++;
          assertDueAgainAtTimeZero(given, demand, capture);
        }
      }
    }
    assertThat(failures).isGreaterThan(30);
    assertThat(replayed).isGreaterThan(10);
  }

  @Test
  void theReadingsAreThoseThatTheLogicGot() {
    Capture capture = demand("b:offset:pressure:-3", 0, 6, 70, 10, 11, 70, 12, 6, 70).capture();
    for (int scan = 0; scan < capture.a().size(); scan++) {
      long nanos = capture.a().get(scan).nanos();
      double truth = nanos >= 0 && nanos < 2 * SECOND ? 11 : 6;
      assertThat(nanos).isEqualTo(capture.a().get(0).nanos() + scan * SECOND / 100);
      assertThat(capture.a().get(scan).value(RIG, 0)).isCloseTo(truth, within(0.001));
      assertThat(capture.b().get(scan).value(RIG, 0)).isCloseTo(truth - 3, within(0.001));
      assertThat(capture.a().get(scan).functions().get(0)).isEqualTo(truth == 11);
    }
    assertThat(capture.a()).hasSizeGreaterThan(1000);
  }

  /** The judge's own timeline of the rise that failed must be what the capture shows at 0. */
  private static void assertRiseAtTimeZero(RandomCase given, Demand demand, Capture capture) {
    for (int i = 1; i < demand.timeline().size(); i++) {
      Edge edge = demand.timeline().get(i);
      if (edge.offsetNanos() <= given.rig.timing().deadlineNanos()
          && !edge.at(0).equals(demand.timeline().get(i - 1).at(0))) {
        assertThat(capture.lines()).as("%s %s", given, demand).contains(edge);
      }
    }
    assertThat(capture.lines()).anyMatch(edge -> edge.offsetNanos() == 0 && edge.marker());
  }

  private static void assertDueAgainAtTimeZero(RandomCase given, Demand demand, Capture capture) {
    long firstNanos = capture.plant().get(0).nanos();
    List<double[]> rows = new ArrayList<>();
    int latest = 0;
    for (ChannelScan scan : capture.a()) {
      if (latest + 1 < capture.plant().size()
          && capture.plant().get(latest + 1).nanos() == scan.nanos()) {
        latest++;
      }
      rows.add(
          DoubleStream.concat(
                  DoubleStream.of((scan.nanos() - firstNanos) / 1e6),
                  Arrays.stream(capture.plant().get(latest).values()))
              .toArray());
    }
    List<Finding> again = new ArrayList<>();
    VirtualRig.judge(
        InjectedFaults.none(given.rig), new Sampler(given.rig, new ListedRows(rows)), again::add);
    assertThat(again)
        .as("%s %s", given, demand)
        .anyMatch(
            it ->
                it instanceof Demand same
                    && same.nanos() == -firstNanos
                    && Objects.equals(same.function(), demand.function())
                    && (same.outcome() == Outcome.OK || demand.outcome() != Outcome.OK));
  }

  private static String text(Capture capture) {
    StringBuilder text = new StringBuilder(capture.lines().toString());
    for (Side side : Side.values()) {
      for (ChannelScan scan : capture.scans(side)) {
        text.append(scan.nanos()).append(scan.tripped()).append(scan.valid());
        text.append(Arrays.hashCode(scan.counts())).append(scan.functions());
      }
    }
    capture.plant().forEach(it -> text.append(it.nanos()).append(Arrays.toString(it.values())));
    return text.toString();
  }

  private static String explain(CapturedFinding captured) {
    return Explanation.of(RIG, captured.finding(), captured.capture()).explanation();
  }

  /** The one demand of rows that each hold the time in seconds, the pressure and the heat. */
  private static CapturedFinding demand(String faults, double... cells) {
    List<double[]> rows = new ArrayList<>();
    for (int at = 0; at < cells.length; at += 3) {
      rows.add(new double[] {1000 * cells[at], cells[at + 1], cells[at + 2]});
    }
    List<CapturedFinding> demands =
        play(
                InjectedFaults.parse(List.of(faults.split(" ")), RIG),
                new Sampler(RIG, new ListedRows(rows)))
            .captures
            .stream()
            .filter(it -> it.finding() instanceof Demand)
            .toList();
    assertThat(demands).hasSize(1);
    return demands.get(0);
  }

  private static Collected play(InjectedFaults faults, ScanSamples samples) {
    Collected collected = new Collected();
    new RecordedPlay(
            faults, Players.BUILT_IN, SpanRules.full(faults.rig()), nanos -> null, collected)
        .play(samples);
    return collected;
  }

  private static final class Collected implements RecordedPlay.Listener {
    final List<Finding> findings = new ArrayList<>();
    final List<CapturedFinding> captures = new ArrayList<>();

    @Override
    public boolean wants(Finding finding) {
      return true;
    }

    @Override
    public void found(Finding finding) {
      findings.add(finding);
    }

    @Override
    public void captured(CapturedFinding captured) {
      assertThat(findings).contains(captured.finding());
      captures.add(captured);
    }
  }
}
