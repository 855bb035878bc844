package org.divmon.internal.monitor.deviation;

import java.util.List;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;

/**
 * Evenly spaced times, onto which both channels' scans are brought so that they can be paired.
 *
 * @param endNanos the time of the last cell
 */
record TimeGrid(long endNanos, long cellNanos, int cells) {
  /** How many cells span a time; at least one. */
  int cellsIn(long nanos) {
    return (int) Math.max(1, Math.round((double) nanos / cellNanos));
  }

  /**
   * A signal in each cell, interpolated between scans; NaN where readings are bad or missing. Scans
   * that are faster than the cells are averaged, so that a hum does not look like an offset.
   */
  double[] resample(Rig rig, List<ChannelScan> scans, int signal) {
    long scanNanos = rig.timing().scanNanos();
    int parts = (int) ((cellNanos + scanNanos - 1) / scanNanos);
    double[] values = new double[cells];
    int next = 0;
    for (int cell = 0; cell < cells; cell++) {
      for (int part = parts - 1; part >= 0; part--) {
        long nanos = endNanos - (cells - 1 - cell) * cellNanos - part * cellNanos / parts;
        while (next < scans.size() && scans.get(next).nanos() < nanos) {
          next++;
        }
        values[cell] += at(nanos, rig, scans, next, signal) / parts;
      }
    }
    return values;
  }

  /** The value at a time, given the index of the first scan that is not before it. */
  private static double at(long nanos, Rig rig, List<ChannelScan> scans, int next, int signal) {
    if (next == 0 || next == scans.size()) {
      return Double.NaN;
    }
    ChannelScan before = scans.get(next - 1);
    ChannelScan after = scans.get(next);
    long gapNanos = after.nanos() - before.nanos();
    if (gapNanos > rig.timing().scanNanos() * 5 / 2) {
      return Double.NaN;
    }
    double from = before.value(rig, signal);
    return from + (after.value(rig, signal) - from) * (nanos - before.nanos()) / gapNanos;
  }
}
