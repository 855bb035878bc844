package org.divmon.model.population;

import java.util.Arrays;
import org.divmon.model.InfeasibleException;

/**
 * The pfds of the actual pairs of distinct versions, which a mean hides. A pair counts with the
 * product of its versions' weights. Immutable.
 */
public final class PairSpread {
  private static final double ROUNDING = 1e-12;

  private final Population population;
  private final double[] share;
  private final double[] sorted;
  private final double total;
  private final Pair best;
  private final Pair worst;

  /** Two versions by position, and their pfd as a 1-out-of-2 system. */
  public record Pair(int a, int b, double pfd) {}

  private interface PairFunction {
    double of(int a, int b);
  }

  PairSpread(Population population, double[] share) {
    this.population = population;
    this.share = share;
    sorted = new double[share.length * (share.length - 1) / 2];
    Pair lowest = new Pair(0, 1, population.pfd(0, 1));
    Pair highest = lowest;
    double weights = 0;
    int next = 0;
    for (int b = 1; b < share.length; b++) {
      for (int a = 0; a < b; a++) {
        double pfd = population.pfd(a, b);
        sorted[next++] = pfd;
        weights += share[a] * share[b];
        lowest = pfd < lowest.pfd ? new Pair(a, b, pfd) : lowest;
        highest = pfd > highest.pfd ? new Pair(a, b, pfd) : highest;
      }
    }
    Arrays.sort(sorted);
    total = weights;
    best = lowest;
    worst = highest;
  }

  /** The number of pairs. */
  public int pairs() {
    return sorted.length;
  }

  /** The mean pfd. */
  public double mean() {
    return average(population::pfd);
  }

  /** A pair with the lowest pfd. */
  public Pair best() {
    return best;
  }

  /** A pair with the highest pfd. */
  public Pair worst() {
    return worst;
  }

  /** The least pfd that at least this share of pairs do not exceed. */
  public double quantile(double probability) {
    InfeasibleException.requireProbability("probability", probability);
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      double pfd = sorted[middle];
      if (average((a, b) -> population.pfd(a, b) <= pfd ? 1 : 0) >= probability - ROUNDING) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return sorted[low];
  }

  /** The share of pairs whose pfd is above the product of their versions' pfds. */
  public double worseThanIndependence() {
    return average(
        (a, b) ->
            population.pfd(a, b) > population.pfd(a, a) * population.pfd(b, b) * (1 + ROUNDING)
                ? 1
                : 0);
  }

  private double average(PairFunction function) {
    double sum = 0;
    for (int b = 1; b < share.length; b++) {
      for (int a = 0; a < b; a++) {
        sum += share[a] * share[b] * function.of(a, b);
      }
    }
    return sum / total;
  }
}
