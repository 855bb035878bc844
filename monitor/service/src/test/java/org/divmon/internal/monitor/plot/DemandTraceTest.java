package org.divmon.internal.monitor.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.monitor.plot.Recorded.MS;
import static org.divmon.internal.monitor.plot.Recorded.RIG;
import static org.divmon.internal.monitor.plot.Recorded.live;
import static org.divmon.internal.monitor.plot.Recorded.missedByA;
import static org.divmon.internal.monitor.plot.Recorded.pressure;

import java.util.List;
import java.util.Random;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

/** Live readings as a trace. {@code ShowRoundTripTest} replays such traces. */
class DemandTraceTest {
  private static final List<ChannelScan> STUCK = pressure(-300, 300, at -> 6);
  private static final List<ChannelScan> STEP = pressure(-300, 300, at -> at < 0 ? 6 : 12);

  @Test
  void holdsTheWitnesssReadingsThenEachChannelsAndTheLines() {
    DemandTrace trace = new DemandTrace(RIG, missedByA("high"), live(STUCK, STEP, Side.B));

    assertThat(trace.csv().lines())
        .startsWith(
            "time (s),pressure,flow,heater,a.pressure,a.flow,a.heater,b.pressure,b.flow,b.heater,"
                + "line.due,line.a_tripped,line.b_tripped,line.relay_open",
            "0,6,100,1,6,100,1,6,100,1,,,,",
            "0.29,6,100,1,6,100,1,6,100,1,,,,",
            "0.3,12,100,1,6,100,1,12,100,1,1,0,0,0",
            "0.31,12,100,1,6,100,1,12,100,1,1,0,1,0",
            "0.32,12,100,1,6,100,1,12,100,1,1,0,1,1");
    assertThat(trace.notes()).containsExactly("The plain columns hold channel B's readings.");
  }

  @Test
  void takesTheChannelThatShowsAMarkedDemand() {
    assertThat(trace(STUCK, STEP).notes())
        .containsExactly("The plain columns hold channel B's readings.");
    assertThat(trace(STEP, STUCK).notes())
        .containsExactly("The plain columns hold channel A's readings.");
    assertThat(trace(STUCK, STUCK).notes())
        .anyMatch(note -> note.contains("will not find this demand"));
  }

  @Test
  void neitherLosesNorDoublesALateScan() {
    Random lateness = new Random(3);
    List<ChannelScan> late =
        pressure(-300, 300, at -> 10 + at / 10).stream()
            .map(scan -> scan.at(scan.nanos() + lateness.nextInt(7) * MS))
            .toList();

    List<String> rows = trace(late, List.of()).csv().lines().skip(1).toList();

    // The reading is the scan's number less 20, and saturates at 0 for the first 21 scans.
    assertThat(rows.subList(2, rows.size()))
        .hasSize(39)
        .allSatisfy(
            row -> {
              String[] cells = row.split(",", -1);
              assertThat(Double.parseDouble(cells[1]))
                  .isCloseTo(100 * Double.parseDouble(cells[0]) - 20, within(1e-9));
            });
  }

  @Test
  void holdsAReadingThroughAHoldUpButNotThroughALoss() {
    List<ChannelScan> b = pressure(-2000, 300, at -> at < 0 ? 6 : 12);
    b.removeIf(scan -> scan.nanos() >= -1500 * MS && scan.nanos() < -1000 * MS);
    b.removeIf(scan -> scan.nanos() >= -500 * MS && scan.nanos() < -450 * MS);

    DemandTrace trace = trace(List.of(), b);

    assertThat(trace.csv())
        .contains("\n0.5,NaN,NaN,NaN,,,,,,,", "\n1,6,100,1,,,,6,100,1,", "\n1.5,6,100,1,,,,,,,");
    assertThat(trace.notes()).anyMatch(note -> note.contains("in 50 scans are written as NaN"));
  }

  @Test
  void leavesOutTheDemandsBeforeAndAfter() {
    List<ChannelScan> three = pressure(-1500, 1500, at -> Math.floorMod(at, 1000) < 200 ? 10.5 : 9);

    List<Boolean> past =
        trace(three, three).csv().lines().skip(1).map(row -> row.matches("[^,]*,10\\..*")).toList();

    assertThat(past).startsWith(false).endsWith(false).contains(true);
    assertThat(past.subList(past.indexOf(true), past.lastIndexOf(true))).containsOnly(true);
  }

  @Test
  void givesSignalsOnOneColumnAValueThatKeepsBothCounts() {
    Rig rig =
        RigFile.parse(
                """
                name = "shared"
                scan = "10ms"
                signal.wide = {column = "P", range = [0, 255], bits = 8}
                signal.narrow = {column = "P", range = [0, 15], bits = 12}
                trip.high = {signal = "wide", above = 10}
                trip.low = {signal = "narrow", below = 1}
                """)
            .rig();
    List<ChannelScan> scans =
        Recorded.scans(
            rig, -100, 200, at -> at < 0 ? new double[] {6.3, 6.3} : new double[] {20, 20});
    List<ChannelScan> apart =
        Recorded.scans(rig, -100, 200, at -> new double[] {at < 0 ? 6 : 20, 3});

    DemandTrace trace = new DemandTrace(rig, missedByA("high"), live(scans, scans, Side.A));

    assertThat(trace.csv()).startsWith("time (s),P,a.wide,").contains("\n0,6.30", "\n0.1,20,");
    assertThat(trace.notes()).hasSize(1);
    assertThat(new DemandTrace(rig, missedByA("high"), live(apart, apart, Side.A)).notes())
        .contains("Signals that share a column read differently. It holds \"wide\".");
  }

  private static DemandTrace trace(List<ChannelScan> a, List<ChannelScan> b) {
    return new DemandTrace(RIG, missedByA("high"), live(a, b, null));
  }
}
