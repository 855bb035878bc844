package org.divmon.internal.monitor.plot;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** A range of numbers along one side of a plot, with {@code least} at {@code from}. */
record LinearAxis(double least, double most, double from, double to) {
  double at(double value) {
    return from + (to - from) * (value - least) / (most - least);
  }

  /** The least of 1, 2 or 5 times a power of ten that keeps ticks this far apart. */
  BigDecimal step(double spacing) {
    double wanted = (most - least) * spacing / Math.abs(to - from);
    int exponent = (int) Math.floor(Math.log10(wanted));
    double leading = wanted / Math.pow(10, exponent);
    int multiple = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return BigDecimal.valueOf(multiple).scaleByPowerOfTen(exponent);
  }

  /** The multiples of a step that lie on the axis. */
  List<BigDecimal> ticks(BigDecimal step) {
    return LongStream.rangeClosed(
            (long) Math.ceil(least / step.doubleValue()),
            (long) Math.floor(most / step.doubleValue()))
        .mapToObj(index -> step.multiply(BigDecimal.valueOf(index)).stripTrailingZeros())
        .toList();
  }
}
