package org.divmon.inference;

import java.util.Arrays;
import java.util.OptionalDouble;

/** A pfd that takes one of finitely many values. */
final class DiscretePfd implements Pfd {
  /** A sum such as 0.1 + 0.2 must not miss a bound of 0.3 by its rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[] values;
  private final double[] cumulative;
  private final double mean;

  /** The weights need not sum to 1, and values may repeat. */
  DiscretePfd(double[] unsorted, double[] weights) {
    values = unsorted.clone();
    Arrays.sort(values);
    cumulative = new double[values.length];
    double moment = 0;
    for (int index = 0; index < values.length; index++) {
      cumulative[Arrays.binarySearch(values, unsorted[index])] += weights[index];
      moment += unsorted[index] * weights[index];
    }
    for (int index = 1; index < values.length; index++) {
      cumulative[index] += cumulative[index - 1];
    }
    mean = Math.min(1, moment / total());
  }

  /** From rising values and the weight up to each, with a mean that is known apart from them. */
  DiscretePfd(double[] values, double[] cumulative, double mean) {
    this.values = values;
    this.cumulative = cumulative;
    this.mean = mean;
  }

  /** In rising order. */
  double[] distinctValues() {
    return Arrays.stream(values).distinct().toArray();
  }

  private double total() {
    return cumulative[cumulative.length - 1];
  }

  @Override
  public double cdf(double bound) {
    Checks.probability("a pfd", bound);
    int within = firstAbove(values, bound * (1 + ROUNDING));
    return within == 0 ? 0 : cumulative[within - 1] / total();
  }

  @Override
  public double quantile(double probability) {
    Checks.openProbability("a probability", probability);
    return Math.min(1, values[firstAbove(cumulative, Math.nextDown(probability * total()))]);
  }

  @Override
  public OptionalDouble mean() {
    return OptionalDouble.of(mean);
  }

  private static int firstAbove(double[] rising, double level) {
    int low = 0;
    int high = rising.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising[middle] > level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
