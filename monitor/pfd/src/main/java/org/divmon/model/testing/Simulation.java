package org.divmon.model.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.divmon.model.faults.Fault;

/**
 * Means after testing, from random suites. Only suites are drawn; versions are averaged exactly.
 */
final class Simulation {
  private final List<Region> regions;
  private final int[][] covering;
  private final double[] pA;
  private final double[] pB;
  private final double detection;
  private final UniformRandomProvider random;

  Simulation(List<Fault> faults, List<Region> regions, double detection, long seed) {
    this.regions = regions;
    this.covering =
        regions.stream()
            .map(region -> region.faults().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    this.pA = faults.stream().mapToDouble(Fault::pA).toArray();
    this.pB = faults.stream().mapToDouble(Fault::pB).toArray();
    this.detection = detection;
    this.random = RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  Testing.Simulated after(long tests, int runs) {
    double[] never = new double[pA.length];
    Arrays.fill(never, Double.POSITIVE_INFINITY);
    double[] untested = pfds(never, never, never, tests);
    double[] mean = new double[TestedPfds.VALUES];
    double[] squares = new double[TestedPfds.VALUES];
    for (int run = 1; run <= runs; run++) {
      double[] pfds = pfds(removals(Region::t), removals(Region::t), removals(Region::tB), tests);
      for (int i = 0; i < mean.length; i++) {
        double step = pfds[i] - mean[i];
        mean[i] += step / run;
        squares[i] += step * (pfds[i] - mean[i]);
      }
    }
    double[] errors = new double[TestedPfds.VALUES];
    for (int i = 0; i < errors.length - 1; i++) {
      errors[i] = Math.max(Math.sqrt(squares[i] / (runs - 1) / runs), untested[i] / runs);
    }
    return new Testing.Simulated(TestedPfds.of(mean), TestedPfds.of(errors));
  }

  private double[] pfds(double[] first, double[] second, double[] otherGenerator, long tests) {
    double[] sums = new double[TestedPfds.VALUES];
    for (int region = 0; region < covering.length; region++) {
      int[] faults = covering[region];
      double a = fails(faults, pA, first, tests);
      double b = fails(faults, pB, first, tests);
      double[] here = {
        a,
        b,
        a * fails(faults, pB, second, tests),
        a * fails(faults, pB, otherGenerator, tests),
        a * b,
        fails(faults, pA, first, 2 * tests) * fails(faults, pB, first, 2 * tests),
        fails(faults, pA, first, 0) * fails(faults, pB, first, 0)
      };
      for (int i = 0; i < sums.length; i++) {
        sums[i] += regions.get(region).q() * here[i];
      }
    }
    return sums;
  }

  private static double fails(int[] faults, double[] presence, double[] removals, long tests) {
    double any = 0;
    for (int fault : faults) {
      any += removals[fault] > (double) tests ? (1 - any) * presence[fault] : 0;
    }
    return any;
  }

  /**
   * For each fault, the number of the test that would remove it. Regions are first hit in the order
   * of an exponential race, with geometric waits between, so the cost does not grow with the suite.
   */
  private double[] removals(ToDoubleFunction<Region> profile) {
    double[] hit = regions.stream().mapToDouble(profile).map(t -> t * detection).toArray();
    double[] race = Arrays.stream(hit).map(t -> exponential() / t).toArray();
    List<Integer> order =
        IntStream.range(0, hit.length)
            .filter(region -> hit[region] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(region -> race[region]))
            .toList();
    double[] unhit = new double[order.size() + 1];
    for (int i = order.size() - 1; i >= 0; i--) {
      unhit[i] = Math.min(1, unhit[i + 1] + hit[order.get(i)]);
    }
    double[] removals = new double[pA.length];
    Arrays.fill(removals, Double.POSITIVE_INFINITY);
    double test = 0;
    for (int i = 0; i < order.size(); i++) {
      test += 1 + Math.floor(exponential() / -Math.log1p(-unhit[i]));
      for (int fault : covering[order.get(i)]) {
        removals[fault] = Math.min(removals[fault], test);
      }
    }
    return removals;
  }

  private double exponential() {
    return -Math.log1p(-random.nextDouble());
  }
}
