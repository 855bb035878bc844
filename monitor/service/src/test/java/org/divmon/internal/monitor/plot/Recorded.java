package org.divmon.internal.monitor.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Builds captures and findings for the plots, with a scan of 10 ms and a deadline of 100 ms. */
final class Recorded {
  static final long MS = 1_000_000;

  /** One count of the pressure is 0.01 bar. */
  static final Rig RIG =
      RigFile.parse(
              """
              name = "loop"
              scan = "10ms"
              deadline = "100ms"
              rearm = "300ms"
              signal.pressure = {unit = "bar", range = [0, 40.95], bits = 12}
              signal.flow = {unit = "l/min", range = [0, 255], bits = 8}
              signal.heater.kind = "contact"
              trip.high = {signal = "pressure", above = 10}
              trip.burst = {signal = "pressure", falls = 20, window = "200ms"}
              trip.dry = {signal = "flow", below = 40, permissive = {signal = "heater", closed = true}}
              """)
          .rig();

  /** B trips after 2 ms and the relay opens after 12 ms. A never trips. */
  static final List<Edge> B_ALONE =
      List.of(
          new Edge(-1, false, false, false, false),
          new Edge(0, true, false, false, false),
          new Edge(2 * MS, true, false, true, false),
          new Edge(12 * MS, true, false, true, true),
          new Edge(150 * MS, true, false, true, true));

  private Recorded() {}

  static Demand missedByA(@Nullable String function) {
    return new Demand(
        "7",
        0,
        function,
        Answer.MISSED,
        Answer.TRIPPED,
        Outcome.A_ONLY,
        false,
        Set.of(),
        null,
        2 * MS,
        B_ALONE);
  }

  /** Scans with this pressure at each millisecond, a flow of 100 and the heater on. */
  static List<ChannelScan> pressure(long fromMillis, long untilMillis, LongToDoubleFunction bar) {
    return scans(RIG, fromMillis, untilMillis, at -> new double[] {bar.applyAsDouble(at), 100, 1});
  }

  static List<ChannelScan> scans(
      Rig rig, long fromMillis, long untilMillis, LongFunction<double[]> values) {
    List<ChannelScan> scans = new ArrayList<>();
    for (long millis = fromMillis; millis < untilMillis; millis += 10) {
      double[] read = values.apply(millis);
      int[] counts = new int[read.length];
      Arrays.setAll(counts, signal -> rig.signals().get(signal).toCount(read[signal]));
      scans.add(new ChannelScan(millis * MS, counts, false, true, new BitSet()));
    }
    return scans;
  }

  static Capture live(List<ChannelScan> a, List<ChannelScan> b, @Nullable Side witness) {
    return new Capture(a, b, List.of(), witness, B_ALONE, null);
  }
}
