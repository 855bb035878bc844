package org.divmon.model.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.divmon.model.Profile;
import org.jspecify.annotations.Nullable;

/** A profile, and the ways of laying a difficulty function over it that give the extremes. */
final class Demands {
  /** The share of a total that is left over from rounding alone. */
  private static final double ROUNDING = 1e-14;

  final Profile profile;
  final double[] p;
  private @Nullable SubsetSums sums;

  Demands(Profile profile) {
    this.profile = profile;
    this.p = profile.toArray();
  }

  static double[] constant(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  static int[] reversed(int[] order) {
    return IntStream.range(0, order.length).map(i -> order[order.length - 1 - i]).toArray();
  }

  boolean searchable() {
    return p.length <= PfdBounds.EXACT_DEMANDS;
  }

  double smallest() {
    return Arrays.stream(p).min().orElseThrow();
  }

  int[] ascending(IntToDoubleFunction key) {
    return IntStream.range(0, p.length)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The function with this mean that is 1 on the first demands of the order, and 0 on the last. */
  double[] fill(double mean, int[] order) {
    double[] values = new double[p.length];
    double left = mean;
    for (int i = 0; i < order.length && left > ROUNDING * mean; i++) {
      values[order[i]] = left >= p[order[i]] - ROUNDING * mean ? 1 : left / p[order[i]];
      left -= p[order[i]];
    }
    return values;
  }

  /**
   * The order in which filling to both means gives the largest mean product. Where the profile is
   * too long to search, it is only a good guess: the rarest demands first.
   *
   * <p>With x the smaller mean and y the larger, the best order starts with a set S of probability
   * s and then a demand j with {@code s <= x <= s + p_j}, and gives {@code s + (x - s) min(1, (y -
   * s) / p_j)}. For each j, that is x or convex in s, so only the least and greatest s need trying.
   */
  int[] mostOverlapping(double meanA, double meanB) {
    int[] rarestFirst = ascending(i -> p[i]);
    double x = Math.min(meanA, meanB);
    double y = Math.max(meanA, meanB);
    // Means that both fit into the rarest demand, as small pfds do, need no search.
    if (!searchable() || y <= smallest()) {
      return rarestFirst;
    }
    double best = -1;
    long bestSet = 0;
    int bestPartial = 0;
    for (int j = 0; j < p.length; j++) {
      for (long set : sums().extremes(x - p[j] - ROUNDING * x, x + ROUNDING * x, 1L << j)) {
        double s = probability(set);
        double value = s + (x - s) * Math.min(1, (y - s) / p[j]);
        if (value > best) {
          best = value;
          bestSet = set;
          bestPartial = j;
        }
      }
    }
    return best < 0 ? rarestFirst : order(bestSet, bestPartial);
  }

  /** A function that is 1 on a set whose probability lies in the range, and 0 elsewhere. */
  double @Nullable [] indicator(double least, double most) {
    if (searchable()) {
      long[] sets = sums().extremes(least - ROUNDING * least, most + ROUNDING, 0);
      return sets.length == 0
          ? null
          : IntStream.range(0, p.length).mapToDouble(i -> (double) (sets[0] >> i & 1)).toArray();
    }
    double[] set = Arrays.stream(fill(least, ascending(i -> p[i]))).map(Math::ceil).toArray();
    return profile.mean(set) <= most ? set : null;
  }

  /** The demands of the set, then the partial one, then the rest. */
  int[] order(long set, int partial) {
    return ascending(i -> (set >> i & 1) == 1 ? 0 : i == partial ? 1 : 2);
  }

  private double probability(long set) {
    return IntStream.range(0, p.length)
        .filter(i -> (set >> i & 1) == 1)
        .mapToDouble(i -> p[i])
        .sum();
  }

  private synchronized SubsetSums sums() {
    if (sums == null) {
      sums = new SubsetSums(p);
    }
    return sums;
  }
}
