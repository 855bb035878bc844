package org.divmon.inference;

import java.util.OptionalDouble;

/** What is believed about one probability of failure on demand. */
public interface Pfd {
  /** The probability that the pfd is at most {@code bound}. */
  double cdf(double bound);

  /** The least bound whose {@link #cdf} reaches a probability above 0 and below 1. */
  double quantile(double probability);

  /** Empty where the belief is a worst case over many distributions, which has no mean. */
  OptionalDouble mean();
}
