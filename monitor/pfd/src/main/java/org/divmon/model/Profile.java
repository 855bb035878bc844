package org.divmon.model;

import java.util.Arrays;

/** A demand profile: the probability of each demand, all above 0 and summing to 1. Immutable. */
public final class Profile {
  /**
   * Wide enough to accept thirds typed to seven places, and narrow enough to catch a real mistake.
   */
  private static final double SUM_TOLERANCE = 1e-6;

  private final double[] probabilities;

  private Profile(double[] probabilities) {
    this.probabilities = probabilities;
  }

  /**
   * Checks the probabilities. A sum within 1e-6 of 1 is scaled to 1.
   *
   * @throws InfeasibleException if they are no profile
   */
  public static Profile of(double... probabilities) {
    for (double probability : probabilities) {
      if (!(probability > 0 && probability <= 1)) {
        throw new InfeasibleException(
            "profile",
            "each probability of the profile must be above 0 and at most 1, not %s",
            probability);
      }
    }
    double sum = Arrays.stream(probabilities).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw new InfeasibleException("profile", "the profile must sum to 1, not %s", sum);
    }
    return new Profile(Arrays.stream(probabilities).map(p -> p / sum).toArray());
  }

  /** The number of demands. */
  public int size() {
    return probabilities.length;
  }

  /** The probability of one demand, counted from 0. */
  public double probability(int demand) {
    return probabilities[demand];
  }

  /** A copy of the probabilities. */
  public double[] toArray() {
    return probabilities.clone();
  }

  /** The mean over demands of the product of the functions, each with one value per demand. */
  public double mean(double[]... functions) {
    for (double[] function : functions) {
      if (function.length != size()) {
        throw new InfeasibleException(
            "profile",
            "the profile has %s demands, but %s values were given",
            size(),
            function.length);
      }
    }
    double sum = 0;
    for (int demand = 0; demand < size(); demand++) {
      double term = probabilities[demand];
      for (double[] function : functions) {
        term *= function[demand];
      }
      sum += term;
    }
    return sum;
  }
}
