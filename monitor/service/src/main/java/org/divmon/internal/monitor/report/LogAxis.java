package org.divmon.internal.monitor.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Whole decades along one side of a plot.
 *
 * @param least the exponent at {@code from}
 * @param most the exponent at {@code to}
 */
record LogAxis(int least, int most, double from, double to) {
  private static final int LEAST_PFD_EXPONENT = -18;
  private static final int MOST_TICKS = 12;

  /** The exponent of a decade that leaves some room below every positive pfd given. */
  static int below(DoubleStream pfds) {
    double least = pfds.filter(pfd -> pfd > 0).min().orElse(1);
    return (int) Math.max(LEAST_PFD_EXPONENT, Math.floor(Math.log10(least) - 0.3));
  }

  /** A value beyond the axis, such as zero, lies on its end. */
  double at(double value) {
    return atExponent(Math.max(least, Math.min(most, Math.log10(value))));
  }

  double atExponent(double exponent) {
    return from + (to - from) * (exponent - least) / (most - least);
  }

  List<Integer> ticks() {
    int step = 1 + (most - least - 1) / MOST_TICKS;
    return IntStream.rangeClosed(least, most)
        .filter(exponent -> exponent % step == 0)
        .boxed()
        .toList();
  }

  static String label(int exponent) {
    return switch (exponent) {
      case -1 -> "0.1";
      case 0 -> "1";
      case 1 -> "10";
      case 2 -> "100";
      case 3 -> "1,000";
      case 4 -> "10,000";
      default -> "1e" + exponent;
    };
  }
}
