package org.divmon.internal.monitor.capture;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture.TrueValues;
import org.divmon.internal.monitor.judge.Finding.Edge;

/**
 * A capture as bytes, which journals store: the form may change only with {@link #FORMAT}.
 *
 * <p>The bytes are a zlib stream of columns. A column holds the differences between its numbers, as
 * variable-length integers. Only the signals that a trip uses are kept, in the order of their
 * names, so every rig file with the same trip settings reads them. If programs were sent other
 * signals too, all are kept.
 */
public final class CaptureCodec {
  private static final int FORMAT = 1;
  private static final int MOST_DECIMALS = 9;

  /** Stands for a column of true values that are kept as their bits, and not as decimals. */
  private static final int BITS = -1;

  private CaptureCodec() {}

  public static byte[] encode(Rig rig, Capture capture) {
    boolean all =
        IntStream.range(0, rig.signals().size())
            .anyMatch(signal -> !rig.uses(signal) && capture.holds(rig, signal));
    int[] signals = signals(rig, all);
    ColumnWriter out = new ColumnWriter();
    out.number(FORMAT);
    out.number(signals.length);
    out.number(capture.witness() == null ? 0 : capture.witness() == Side.A ? 1 : 2);
    LocalDateTime clock = capture.clock();
    out.number(clock == null ? -1 : clock.getLong(ChronoField.NANO_OF_SECOND));
    out.number(clock == null ? 0 : clock.toEpochSecond(ZoneOffset.UTC));
    List<Edge> lines = capture.lines();
    out.times(lines.size(), row -> lines.get(row).offsetNanos());
    out.column(lines.size(), row -> levels(lines.get(row)));
    writeScans(out, rig, signals, capture.a());
    writeScans(out, rig, signals, capture.b());
    List<TrueValues> plant = capture.plant();
    out.times(plant.size(), row -> plant.get(row).nanos());
    for (int signal : signals) {
      writeValues(out, plant.stream().mapToDouble(it -> it.values()[signal]).toArray());
    }
    return out.deflated();
  }

  /**
   * Reads a capture for a rig with the trip settings of the one that it was written for. A signal
   * that no trip uses has bad readings, and unknown true values.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   */
  public static Capture decode(Rig rig, byte[] bytes) {
    ColumnReader in = new ColumnReader(bytes);
    long format = in.number();
    long kept = in.number();
    int[] signals = signals(rig, kept == rig.signals().size());
    if (format != FORMAT || kept != signals.length) {
      throw new IllegalArgumentException("not a capture of this rig");
    }
    long witness = in.number();
    long clockNanos = in.number();
    long clockSeconds = in.number();
    long[] edgeNanos = in.times();
    long[] levels = in.column(edgeNanos.length);
    List<Edge> lines =
        IntStream.range(0, levels.length).mapToObj(at -> edge(edgeNanos[at], levels[at])).toList();
    List<ChannelScan> a = readScans(in, rig, signals);
    List<ChannelScan> b = readScans(in, rig, signals);
    return new Capture(
        a,
        b,
        readPlant(in, rig, signals),
        witness == 0 ? null : witness == 1 ? Side.A : Side.B,
        lines,
        clockNanos < 0
            ? null
            : LocalDateTime.ofEpochSecond(clockSeconds, (int) clockNanos, ZoneOffset.UTC));
  }

  private static void writeScans(
      ColumnWriter out, Rig rig, int[] signals, List<ChannelScan> scans) {
    int rows = scans.size();
    out.times(rows, row -> scans.get(row).nanos());
    out.column(rows, row -> (scans.get(row).tripped() ? 1 : 0) | (scans.get(row).valid() ? 2 : 0));
    for (int signal : signals) {
      out.column(rows, row -> scans.get(row).counts()[signal]);
    }
    for (int i = 0; i < rig.trips().size(); i++) {
      int function = i;
      out.column(rows, row -> scans.get(row).functions().get(function) ? 1 : 0);
    }
  }

  private static List<ChannelScan> readScans(ColumnReader in, Rig rig, int[] signals) {
    long[] nanos = in.times();
    List<ChannelScan> scans = new ArrayList<>();
    long[] flags = in.column(nanos.length);
    for (int row = 0; row < nanos.length; row++) {
      int[] counts = new int[rig.signals().size()];
      Arrays.fill(counts, Channel.BAD);
      scans.add(
          new ChannelScan(
              nanos[row], counts, (flags[row] & 1) != 0, (flags[row] & 2) != 0, new BitSet(0)));
    }
    for (int signal : signals) {
      long[] counts = in.column(nanos.length);
      for (int row = 0; row < counts.length; row++) {
        scans.get(row).counts()[signal] = (int) counts[row];
      }
    }
    for (int function = 0; function < rig.trips().size(); function++) {
      long[] tripped = in.column(nanos.length);
      for (int row = 0; row < tripped.length; row++) {
        scans.get(row).functions().set(function, tripped[row] != 0);
      }
    }
    return scans;
  }

  /** A trace's values have few decimals, and as whole numbers they differ far less than as bits. */
  private static void writeValues(ColumnWriter out, double[] values) {
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double scale = scale(decimals);
      if (Arrays.stream(values).allMatch(it -> (double) Math.round(it * scale) / scale == it)) {
        out.number(decimals);
        out.column(values.length, row -> Math.round(values[row] * scale));
        return;
      }
    }
    out.number(BITS);
    out.column(values.length, row -> Double.doubleToLongBits(values[row]));
  }

  private static List<TrueValues> readPlant(ColumnReader in, Rig rig, int[] signals) {
    List<TrueValues> plant = new ArrayList<>();
    for (long nanos : in.times()) {
      double[] values = new double[rig.signals().size()];
      Arrays.fill(values, Double.NaN);
      plant.add(new TrueValues(nanos, values));
    }
    for (int signal : signals) {
      long decimals = in.number();
      double scale = scale(decimals);
      long[] column = in.column(plant.size());
      for (int row = 0; row < column.length; row++) {
        plant.get(row).values()[signal] =
            decimals == BITS ? Double.longBitsToDouble(column[row]) : (double) column[row] / scale;
      }
    }
    return plant;
  }

  /** StrictMath gives the same result on every machine. */
  private static double scale(long decimals) {
    return StrictMath.pow(10, (double) decimals);
  }

  private static int[] signals(Rig rig, boolean all) {
    return IntStream.range(0, rig.signals().size())
        .filter(signal -> all || rig.uses(signal))
        .boxed()
        .sorted(Comparator.comparing(signal -> rig.signals().get(signal).name()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static long levels(Edge edge) {
    return (edge.marker() ? 8 : 0)
        | (edge.a() ? 4 : 0)
        | (edge.b() ? 2 : 0)
        | (edge.relayOpen() ? 1 : 0);
  }

  private static Edge edge(long nanos, long levels) {
    return new Edge(
        nanos, (levels & 8) != 0, (levels & 4) != 0, (levels & 2) != 0, (levels & 1) != 0);
  }
}
