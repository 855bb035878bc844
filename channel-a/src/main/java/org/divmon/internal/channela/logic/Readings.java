package org.divmon.internal.channela.logic;

import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;

/** Converts counts to engineering units (T1, T2). A count outside its limits is bad (T3). */
final class Readings {
  private final int[] used;
  private final int[] maxCounts;
  private final double[] lows;
  private final double[] steps;
  private final double[] values;

  Readings(Rig rig) {
    List<Signal> signals = rig.signals();
    used = IntStream.range(0, signals.size()).filter(rig::uses).toArray();
    maxCounts = signals.stream().mapToInt(Signal::maxCount).toArray();
    lows = signals.stream().mapToDouble(Signal::low).toArray();
    steps = signals.stream().mapToDouble(Signal::step).toArray();
    values = new double[signals.size()];
  }

  /** Converts a scan's counts, and says whether every used signal's reading is good (T14). */
  boolean take(int[] counts) {
    boolean allGood = true;
    for (int signal : used) {
      int count = counts[signal];
      if (count < 0 || count > maxCounts[signal]) {
        values[signal] = Double.NaN;
        allGood = false;
      } else {
        values[signal] = lows[signal] + count * steps[signal];
      }
    }
    return allGood;
  }

  /** The value of a used signal, or NaN if its reading is bad. */
  double value(int signal) {
    return values[signal];
  }
}
