package org.divmon.model.bounds;

/**
 * Searches the 2^n sets of demands by their probability in about 2^(n/2) steps, by sorting the sums
 * of each half (Horowitz and Sahni). A set is a bit mask.
 */
final class SubsetSums {
  private final Half left;
  private final Half right;

  SubsetSums(double[] p) {
    left = new Half(p, 0, p.length / 2);
    right = new Half(p, p.length / 2, p.length);
  }

  /** The least and the most likely set within a range that avoid some demands; or none. */
  long[] extremes(double least, double most, long avoided) {
    long lowest = nearest(least, -1, avoided, most);
    long highest = nearest(most, 1, avoided, least);
    return lowest < 0 || highest < 0 ? new long[0] : new long[] {lowest, highest};
  }

  /**
   * The set nearest to the target from below (side 1) or above (side -1), and no further from it
   * than {@code furthest}; or -1.
   */
  private long nearest(double target, int side, long avoided, double furthest) {
    long found = -1;
    double best = side * furthest;
    int l = side > 0 ? 0 : left.sums.length - 1;
    int r = side > 0 ? right.sums.length - 1 : 0;
    while (l >= 0 && l < left.sums.length && r >= 0 && r < right.sums.length) {
      double sum = side * (left.sums[l] + right.sums[r]);
      if ((left.sets[l] & avoided) != 0) {
        l += side;
      } else if ((right.sets[r] & avoided) != 0 || sum > side * target) {
        r -= side;
      } else {
        if (sum >= best) {
          best = sum;
          found = left.sets[l] | right.sets[r];
        }
        l += side;
      }
    }
    return found;
  }

  /** Every set of some of the demands, in order of probability. */
  private static final class Half {
    private double[] sums = {0};
    private long[] sets = {0};

    Half(double[] p, int from, int to) {
      for (int demand = from; demand < to; demand++) {
        add(demand, p[demand]);
      }
    }

    private void add(int demand, double probability) {
      int size = sums.length;
      double[] mergedSums = new double[2 * size];
      long[] mergedSets = new long[2 * size];
      int without = 0;
      int with = 0;
      for (int i = 0; i < 2 * size; i++) {
        if (without < size && sums[without] <= sums[with] + probability) {
          mergedSums[i] = sums[without];
          mergedSets[i] = sets[without++];
        } else {
          mergedSums[i] = sums[with] + probability;
          mergedSets[i] = sets[with++] | 1L << demand;
        }
      }
      sums = mergedSums;
      sets = mergedSets;
    }
  }
}
