package org.divmon.inference;

/**
 * Steers a sample into the upper tail. Weighting each item by one over the probability of a size as
 * large as its own gives every decade of the tail an equal part of the sample.
 */
final class Rarity {
  /** Dropping this many of a double's bits leaves 32 bins for each doubling. */
  private static final int DROPPED_BITS = 47;

  private static final int BINS = 1024;

  private Rarity() {}

  /**
   * For sizes in rising order, one over the share of the weight that lies at about each or above.
   */
  static double[] of(double[] sizes, double[] weights) {
    long top = Double.doubleToLongBits(sizes[sizes.length - 1]) >> DROPPED_BITS;
    int[] bins = new int[sizes.length];
    double[] tails = new double[BINS];
    for (int index = 0; index < sizes.length; index++) {
      bins[index] =
          (int) Math.min(BINS - 1, top - (Double.doubleToLongBits(sizes[index]) >> DROPPED_BITS));
      tails[bins[index]] += weights[index];
    }
    for (int bin = 1; bin < BINS; bin++) {
      tails[bin] += tails[bin - 1];
    }
    double[] rarities = new double[sizes.length];
    for (int index = 0; index < sizes.length; index++) {
      rarities[index] = 1 / (tails[bins[index]] / tails[BINS - 1] + SampledPfd.LEAST_TAIL / 10);
    }
    return rarities;
  }
}
