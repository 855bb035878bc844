package org.divmon.model.population;

import java.util.List;
import org.divmon.model.InfeasibleException;

/**
 * A k-out-of-n system, which works if at least k of its n channels do.
 *
 * @param groups the methodology of each channel; empty to draw all from the whole population
 */
public record Architecture(int k, int n, List<String> groups) {
  private static final int MOST_CHANNELS = 100;

  /** Checks the numbers. */
  public Architecture {
    groups = List.copyOf(groups);
    if (k < 1 || k > n || n > MOST_CHANNELS) {
      throw new InfeasibleException(
          "system", "k-out-of-n needs 1 <= k <= n <= %s, not %soo%s", MOST_CHANNELS, k, n);
    }
    if (!groups.isEmpty() && groups.size() != n) {
      throw new InfeasibleException(
          "system", "%soo%s needs one group for each channel, not %s", k, n, groups.size());
    }
  }

  /** The probability that more than n - k independent channels fail. */
  double failure(double[] channels) {
    return atLeast(n - k + 1, channels);
  }

  /** The probability of so many of these independent events, with no cancellation. */
  static double atLeast(int count, double[] probabilities) {
    double[] exactly = new double[count];
    exactly[0] = 1;
    double enough = 0;
    for (double p : probabilities) {
      enough += exactly[count - 1] * p;
      for (int i = count - 1; i >= 0; i--) {
        exactly[i] = exactly[i] * (1 - p) + (i > 0 ? exactly[i - 1] * p : 0);
      }
    }
    return Math.min(1, enough);
  }
}
