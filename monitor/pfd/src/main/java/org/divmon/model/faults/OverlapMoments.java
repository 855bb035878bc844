package org.divmon.model.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The moments of a group's share of a pfd, which need no enumeration of versions. */
final class OverlapMoments {
  private static final double MOST_STEPS = 5e7;

  private final OverlapGroup group;

  /** For each channel, each fault's probability. */
  private final double[][] presence;

  /** For each channel, the probability that it fails on each region. */
  private final double[][] difficulty;

  OverlapMoments(OverlapGroup group, List<ToDoubleFunction<Fault>> channels) {
    this.group = group;
    presence =
        channels.stream()
            .map(channel -> group.faults.stream().mapToDouble(channel).toArray())
            .toArray(double[][]::new);
    difficulty = new double[presence.length][group.q.length];
    for (int channel = 0; channel < presence.length; channel++) {
      for (int fault = 0; fault < group.covered.length; fault++) {
        include(fault, channel, difficulty[channel]);
      }
    }
  }

  double mean() {
    return regions().mapToDouble(x -> group.q[x] * fails(x)).sum();
  }

  /** The mean number of regions on which every channel fails. */
  double failingRegions() {
    return regions().mapToDouble(this::fails).sum();
  }

  /** The largest share that can occur. */
  double largest() {
    return regions()
        .filter(x -> Arrays.stream(difficulty).allMatch(channel -> channel[x] > 0))
        .mapToDouble(x -> group.q[x])
        .sum();
  }

  /**
   * The sum of the covariances of all pairs of regions. With thousands of regions it is the upper
   * limit that takes them all as fully correlated.
   */
  double variance() {
    double steps =
        Math.pow(group.q.length, 2)
            + Arrays.stream(group.covered).mapToDouble(each -> Math.pow(each.length, 2)).sum();
    if (steps > MOST_STEPS) {
      return Math.pow(
          regions().mapToDouble(x -> group.q[x] * Math.sqrt(fails(x) * (1 - fails(x)))).sum(), 2);
    }
    List<List<Integer>> covering = new ArrayList<>();
    regions().forEach(x -> covering.add(new ArrayList<>()));
    for (int fault = 0; fault < group.covered.length; fault++) {
      for (int x : group.covered[fault]) {
        covering.get(x).add(fault);
      }
    }
    return regions().mapToDouble(x -> group.q[x] * covarianceWithShare(x, covering.get(x))).sum();
  }

  /**
   * If a channel has a fault that covers both x and y with probability s, its failures on them have
   * the covariance {@code s (1 - theta(x)) (1 - theta(y)) / (1 - s)}.
   */
  private double covarianceWithShare(int x, List<Integer> covering) {
    double[][] shared = new double[presence.length][group.q.length];
    for (int channel = 0; channel < presence.length; channel++) {
      for (int fault : covering) {
        include(fault, channel, shared[channel]);
      }
    }
    double sum = 0;
    for (int y = 0; y < group.q.length; y++) {
      double independent = 1;
      double covariance = 0;
      for (int channel = 0; channel < presence.length; channel++) {
        double[] theta = difficulty[channel];
        double s = shared[channel][y];
        double own = s >= 1 ? 0 : s * (1 - theta[x]) * (1 - theta[y]) / (1 - s);
        covariance = covariance * (theta[x] * theta[y] + own) + independent * own;
        independent *= theta[x] * theta[y];
      }
      sum += group.q[y] * covariance;
    }
    return sum;
  }

  /** Adds a fault to each region's probability of being covered. */
  private void include(int fault, int channel, double[] any) {
    for (int x : group.covered[fault]) {
      any[x] += (1 - any[x]) * presence[channel][fault];
    }
  }

  private double fails(int x) {
    return Arrays.stream(difficulty).mapToDouble(channel -> channel[x]).reduce(1, (a, b) -> a * b);
  }

  private IntStream regions() {
    return IntStream.range(0, group.q.length);
  }
}
