package org.divmon.internal.monitor.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.Capture.TrueValues;
import org.jspecify.annotations.Nullable;

/** The values of all signals over time, as one channel read them or as the plant had them. */
final class SignalValues {
  /** A scan may be late. After this many periods without one, readings are missing. */
  private static final int LONGEST_STEP_SCANS = 3;

  /** Values that hold from one time until just before another. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Row(long fromNanos, long untilNanos, double[] values) {}

  private final List<Row> rows;
  private final long scanNanos;

  private SignalValues(List<Row> rows, long scanNanos) {
    this.rows = rows;
    this.scanNanos = scanNanos;
  }

  static SignalValues read(Rig rig, List<ChannelScan> scans) {
    return read(rig, scans, LONGEST_STEP_SCANS * rig.timing().scanNanos());
  }

  /** A reading holds until the next, unless that comes more than the longest step later. */
  static SignalValues read(Rig rig, List<ChannelScan> scans, long longestStepNanos) {
    long period = rig.timing().scanNanos();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < scans.size(); i++) {
      ChannelScan scan = scans.get(i);
      double[] values = new double[rig.signals().size()];
      Arrays.setAll(values, signal -> scan.value(rig, signal));
      long step = i + 1 < scans.size() ? scans.get(i + 1).nanos() - scan.nanos() : period;
      rows.add(
          new Row(scan.nanos(), scan.nanos() + (step > longestStepNanos ? period : step), values));
    }
    return new SignalValues(rows, period);
  }

  /** The true values. The last of them hold for as long as either channel's scans go on. */
  static SignalValues ofPlant(Rig rig, Capture capture) {
    long period = rig.timing().scanNanos();
    List<TrueValues> plant = capture.plant();
    long lastScanNanos =
        Stream.concat(capture.a().stream(), capture.b().stream())
            .mapToLong(ChannelScan::nanos)
            .max()
            .orElse(Long.MIN_VALUE);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < plant.size(); i++) {
      long from = plant.get(i).nanos();
      long until =
          i + 1 < plant.size() ? plant.get(i + 1).nanos() : Math.max(from, lastScanNanos) + period;
      rows.add(new Row(from, until, plant.get(i).values()));
    }
    return new SignalValues(rows, period);
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  long fromNanos() {
    return rows.get(0).fromNanos();
  }

  long untilNanos() {
    return rows.get(rows.size() - 1).untilNanos();
  }

  /**
   * The same values at whole scan periods from the first. Rates and replay count in scans, so a
   * scan that was merely late must be neither lost nor doubled.
   */
  SignalValues evenlySpaced() {
    List<Row> even = new ArrayList<>();
    long from = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      from = i == 0 ? row.fromNanos() : Math.max(from, onScan(row.fromNanos()));
      long until = Math.max(from + scanNanos, onScan(row.untilNanos()));
      even.add(new Row(from, until, row.values()));
      from = until;
    }
    return new SignalValues(even, scanNanos);
  }

  /** Each signal's value, not to be changed; null where readings are missing. */
  double @Nullable [] at(long nanos) {
    int low = 0;
    int high = rows.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Row row = rows.get(middle);
      if (nanos < row.fromNanos()) {
        high = middle - 1;
      } else if (nanos >= row.untilNanos()) {
        low = middle + 1;
      } else {
        return row.values();
      }
    }
    return null;
  }

  Series series(int signal) {
    return new Series(
        rows.stream()
            .map(row -> new Series.Stretch(row.fromNanos(), row.untilNanos(), row.values()[signal]))
            .toList());
  }

  private long onScan(long nanos) {
    return fromNanos() + (nanos - fromNanos() + scanNanos / 4) / scanNanos * scanNanos;
  }
}
