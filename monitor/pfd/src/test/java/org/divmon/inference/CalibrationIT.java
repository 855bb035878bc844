package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Seeded simulations of what the limits and verdicts promise. They are too long for the first tier.
 */
@Tag("slow")
class CalibrationIT {
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(5L);

  @Test
  void theDefaultLimitCoversPfdsDrawnFromItsPrior() {
    DirichletSampler outcomes = DirichletSampler.of(random, 1.0 / 3, 1.0 / 3, 1.0 / 3, 1);
    assertCalibrated(DirichletPrior.DEFAULT, 5000, 100, unused -> outcomes.sample());
  }

  @Test
  void theWhiteBoxLimitCoversPfdsDrawnFromItsPrior() {
    assertCalibrated(
        new WhiteBoxPrior(new Beta(1, 99), new Beta(2, 98), new Beta(1, 3)),
        400,
        1000,
        source -> {
          double a = BetaDistribution.of(1, 99).createSampler(source).sample();
          double b = BetaDistribution.of(2, 98).createSampler(source).sample();
          double both = BetaDistribution.of(1, 3).createSampler(source).sample() * Math.min(a, b);
          return new double[] {1 - a - b + both, a - both, b - both, both};
        });
  }

  /**
   * Under a fault prior the pfd takes few values, so the limit covers it more often than its
   * confidence level says.
   */
  @Test
  void theFaultLimitCoversPairsDrawnFromItsPrior() {
    List<Fault> faults =
        IntStream.range(0, 5).mapToObj(i -> new Fault("f" + i, 0.4, 1e-3 * (1 << i))).toList();
    double[] covered =
        coverage(
            new FaultPrior(new FaultList(faults)),
            2000,
            300,
            source -> {
              double[] chances = {1, 0, 0, 0};
              for (Fault fault : faults) {
                chances[0] -= fault.q();
                chances[
                        (source.nextDouble() < 0.4 ? 1 : 0)
                            + (source.nextDouble() < 0.4 ? 2 : 0)] +=
                    fault.q();
              }
              return chances;
            });
    assertThat(Arrays.stream(covered).filter(below -> below < 0.99).count())
        .isBetween(1970L, 1999L);
  }

  @Test
  void theConservativeLimitCoversPfdsFromAPriorThatItAllows() {
    double[] covered =
        coverage(
            new ConservativePrior(1e-3, 0.5, 1e-4),
            2000,
            300,
            source -> {
              double both = source.nextBoolean() ? 1e-3 : 0.02;
              return new double[] {1 - both, 0, 0, both};
            });
    assertThat(Arrays.stream(covered).filter(below -> below < 0.99).count())
        .isGreaterThanOrEqualTo(1980);
  }

  private void assertCalibrated(
      Prior prior, int runs, int demands, Function<UniformRandomProvider, double[]> truth) {
    double[] covered = coverage(prior, runs, demands, truth);
    for (double level : new double[] {0.1, 0.5, 0.9, 0.99}) {
      double share = (double) Arrays.stream(covered).filter(below -> below < level).count() / runs;
      assertThat(share).isCloseTo(level, within(3 * Math.sqrt(level * (1 - level) / runs)));
    }
  }

  /** For each run, the posterior probability of a system pfd below the true one. */
  private double[] coverage(
      Prior prior, int runs, int demands, Function<UniformRandomProvider, double[]> truth) {
    double[] below = new double[runs];
    for (int run = 0; run < runs; run++) {
      double[] chances = truth.apply(random);
      long[] seen = new long[4];
      for (int demand = 0; demand < demands; demand++) {
        int outcome = 3;
        for (double draw = random.nextDouble();
            outcome > 0 && draw >= chances[outcome];
            outcome--) {
          draw -= chances[outcome];
        }
        seen[outcome]++;
      }
      Pfd system = prior.posterior(new Counts(seen[0], seen[1], seen[2], seen[3])).system();
      below[run] = chances[3] == 0 ? 0 : system.cdf(chances[3] * (1 - 1e-9));
    }
    return below;
  }

  @Test
  void aTrueBoundIsEverViolatedInAtMostOneRunInAHundred() {
    assertThat(runsEverViolated(4000, 0.01)).isBetween(4L, 40L);
  }

  @Test
  void aPfdOfTwiceTheBoundIsNearlyAlwaysCaught() {
    assertThat(runsEverViolated(200, 0.02)).isGreaterThanOrEqualTo(196);
  }

  private long runsEverViolated(int runs, double pfd) {
    SequentialTest test = new SequentialTest(0.99);
    long violated = 0;
    for (int run = 0; run < runs; run++) {
      boolean ever = false;
      long failures = 0;
      for (int demand = 1; demand <= 5000 && !ever; demand++) {
        if (random.nextDouble() < pfd) {
          failures++;
          ever = test.rejects(new Counts(demand - failures, 0, 0, failures), 0.01);
        }
      }
      violated += ever ? 1 : 0;
    }
    return violated;
  }
}
