package org.divmon.internal.monitor.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;

/**
 * A column from which {@code replay} reads signals.
 *
 * @param signals the indexes of the signals that read it, the most important first
 */
record TraceColumn(Rig rig, List<Integer> signals) {
  /** The columns of these signals, which come in the order of their importance. */
  static List<TraceColumn> of(Rig rig, List<Integer> signals) {
    Map<String, List<Integer>> bySource = new LinkedHashMap<>();
    for (int index : signals) {
      Signal signal = rig.signals().get(index);
      String name = signal.columnName();
      // Names that differ only in case are one column, unless a trace has both.
      String source = name == null ? "number " + signal.columnNumber() : "name " + name.strip();
      bySource.computeIfAbsent(source, key -> new ArrayList<>()).add(index);
    }
    return bySource.values().stream()
        .map(sharing -> new TraceColumn(rig, sharing))
        .sorted(Comparator.comparing(column -> Collections.min(column.signals())))
        .toList();
  }

  Signal first() {
    return rig.signals().get(signals.get(0));
  }

  /**
   * A value that gives the first signal its count, and each other signal its own where one value
   * can. Signals on one column may differ in range or bits, and on a live rig even in their sensor.
   */
  double value(double[] values) {
    double value = values[signals.get(0)];
    if (Double.isNaN(value) || agrees(value, values)) {
      return value;
    }
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int index : signals) {
      Signal signal = rig.signals().get(index);
      int count = signal.toCount(values[index]);
      double middle = signal.low() + count * signal.step();
      double from = count == 0 ? least : Math.max(least, middle - 0.499 * signal.step());
      double to =
          count == signal.maxCount() ? most : Math.min(most, middle + 0.499 * signal.step());
      if (count != Channel.BAD && from <= to) {
        least = from;
        most = to;
      }
    }
    for (int index : signals) {
      if (values[index] >= least && values[index] <= most) {
        return values[index];
      }
    }
    return Math.max(least, Math.min(most, value));
  }

  /** Whether this value gives every signal of the column its count. */
  boolean agrees(double value, double[] values) {
    for (int index : signals) {
      Signal signal = rig.signals().get(index);
      if (signal.toCount(value) != signal.toCount(values[index])) {
        return false;
      }
    }
    return true;
  }
}
