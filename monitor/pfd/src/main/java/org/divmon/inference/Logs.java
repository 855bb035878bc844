package org.divmon.inference;

/** Arithmetic on numbers that are held as their logarithms. */
final class Logs {
  static final double ZERO = Double.NEGATIVE_INFINITY;

  private Logs() {}

  /** ln(x^count), where 0^0 is 1. */
  static double power(double log, long count) {
    return count == 0 ? 0 : count * log;
  }

  /** ln(x + y). */
  static double sum(double left, double right) {
    double larger = Math.max(left, right);
    return larger == ZERO ? ZERO : larger + Math.log(1 + Math.exp(-Math.abs(left - right)));
  }
}
