package org.divmon.model.faults;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * The tails of a pfd, from random versions or pairs. A sample cannot see a far tail, so its share
 * is never reported: each figure is a confidence limit, or a proven bound where that is tighter.
 */
final class SampledTails implements PfdTails {
  private static final double DOUBT = 1e-6;
  private static final int LEAST_DRAWS = 1000;
  private static final int MOST_DRAWS = 500_000;
  private static final double WORK_BUDGET = 1e8;
  private static final long SEED = 1;

  private final double[] sorted;
  private final Bounds bounds;

  /**
   * What is known without sampling.
   *
   * @param failingRegions the mean number of regions that fail, which bounds P(pfd above 0)
   * @param versions for each channel, a sum that is never below its pfd
   */
  record Bounds(
      double mean,
      double sd,
      double failingRegions,
      double largest,
      List<IndependentSum> versions) {

    /** Uses Cantelli's inequality, and that a pair is above a pfd only if both its versions are. */
    double above(double pfd) {
      double cantelli = pfd > mean && sd > 0 ? 1 / (1 + Math.pow((pfd - mean) / sd, 2)) : 1;
      double each =
          versions.stream()
              .mapToDouble(version -> version.compliance(pfd).missed())
              .reduce(1, (a, b) -> a * b);
      return Math.min(failingRegions, Math.min(cantelli, each));
    }

    double exceededAtMost(double tail) {
      return failingRegions <= tail ? 0 : Math.min(largest, mean + sd * Math.sqrt(1 / tail));
    }
  }

  SampledTails(OverlapGroup all, List<ToDoubleFunction<Fault>> channels, Bounds bounds) {
    this.bounds = bounds;
    double[][] presence =
        channels.stream()
            .map(channel -> all.faults.stream().mapToDouble(channel).toArray())
            .toArray(double[][]::new);
    long[][] failing = new long[presence.length][all.q.length / Long.SIZE + 1];
    double work = failing[0].length;
    for (double[] p : presence) {
      for (int fault = 0; fault < p.length; fault++) {
        work += 1 + p[fault] * all.covered[fault].length;
      }
    }
    sorted = new double[(int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, WORK_BUDGET / work))];
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
    for (int draw = 0; draw < sorted.length; draw++) {
      for (int channel = 0; channel < presence.length; channel++) {
        drawVersion(all, presence[channel], random, failing[channel]);
      }
      sorted[draw] = all.inBoth(failing[0], failing[presence.length - 1]);
    }
    Arrays.sort(sorted);
  }

  private static void drawVersion(
      OverlapGroup all, double[] p, UniformRandomProvider random, long[] failing) {
    Arrays.fill(failing, 0);
    for (int fault = 0; fault < p.length; fault++) {
      if (random.nextDouble() < p[fault]) {
        for (int region : all.covered[fault]) {
          failing[region / Long.SIZE] |= 1L << (region % Long.SIZE);
        }
      }
    }
  }

  @Override
  public Optional<Atoms> atoms(int most) {
    return Optional.empty();
  }

  /** The number of draws beyond a quantile is binomial, which says between which draws it lies. */
  @Override
  public DoubleFunction<LowAndHigh> quantiles() {
    int n = sorted.length;
    return tail -> {
      BinomialDistribution beyond = BinomialDistribution.of(n, Math.min(1, tail));
      int fewest = beyond.inverseCumulativeProbability(DOUBT);
      int most = beyond.inverseSurvivalProbability(DOUBT);
      double high = Math.min(fewest == 0 ? 1 : sorted[n - fewest], bounds.exceededAtMost(tail));
      return new LowAndHigh(most == n ? 0 : Math.min(high, sorted[n - 1 - most]), high);
    };
  }

  /** Takes Clopper and Pearson's limits on the share of draws above the requirement. */
  @Override
  public Compliance compliance(double requirement) {
    double limit = requirement * (1 + ROUNDING);
    if (bounds.largest <= limit) {
      return new Compliance(requirement, 1, 0, 0);
    }
    int n = sorted.length;
    int above = (int) Arrays.stream(sorted).filter(pfd -> pfd > limit).count();
    double low =
        above == 0
            ? 0
            : BetaDistribution.of(above, n - above + 1).inverseCumulativeProbability(DOUBT);
    double high =
        above == n
            ? 1
            : BetaDistribution.of(above + 1, n - above).inverseSurvivalProbability(DOUBT);
    return Compliance.within(
        requirement, new LowAndHigh(low, Math.min(high, bounds.above(requirement))));
  }
}
