package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirichletPriorTest {
  private static final Prior PRIOR = DirichletPrior.DEFAULT;

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 0, 0.5, 0.99, 0.6666666667, 0.9992761093",
    "4602, 0, 0, 0, 2.172024327e-4, 9.999711674e-4, 2.896032436e-4, 1.157545964e-3",
    "9975, 12, 10, 3, 3.999200160e-4, 1.004057595e-3, 1.633006732e-3, 2.715425860e-3",
    "999999990, 6, 3, 1, 1.999999996e-9, 6.638352043e-9, 8.333333317e-9, 1.647024148e-8"
  })
  void matchesSciPy(
      long ok,
      long aOnly,
      long bOnly,
      long both,
      double mean,
      double upper,
      double meanA,
      double upperA) {
    Posterior posterior = PRIOR.posterior(new Counts(ok, aOnly, bOnly, both));
    assertClose(posterior.system().mean().orElseThrow(), mean);
    assertClose(posterior.system().quantile(0.99), upper, 1e-8);
    assertClose(posterior.a().mean().orElseThrow(), meanA);
    assertClose(posterior.a().quantile(0.99), upperA, 1e-8);
    assertThat(PRIOR.posterior(new Counts(ok, bOnly, aOnly, both)).b()).isEqualTo(posterior.a());
    assertThat(posterior.perfect()).isEmpty();
    assertThat(posterior.samplingError()).isEmpty();
  }

  @Test
  void addsEachWeightToItsOwnOutcome() {
    Posterior posterior = new DirichletPrior(1, 2, 4, 8).posterior(new Counts(100, 200, 400, 800));
    assertThat(posterior.a()).isEqualTo(new Beta(1010, 505));
    assertThat(posterior.b()).isEqualTo(new Beta(1212, 303));
    assertThat(posterior.system()).isEqualTo(new Beta(808, 707));
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 0, 4602", "1e-3, 1, 6635", "1e-3, 2, 8402", "1e-4, 0, 46049"})
  void plansTheLeastNumberOfDemands(double bound, long failures, long demands) {
    assertThat(PRIOR.demandsNeeded(new Counts(0, 0, 0, failures), bound, 0.99))
        .hasValue(demands - failures);
  }

  @Test
  void planningAgreesWithTheClosedFormDownToTheLimitOnDemands() {
    for (double bound = 0.7; bound > 1e-12; bound /= 3.7) {
      long least = (long) Math.ceil(Math.log(0.05) / Math.log1p(-bound)) - 1;
      assertThat(PRIOR.demandsNeeded(Counts.NONE, bound, 0.95)).hasValue(least);
    }
    assertThat(PRIOR.demandsNeeded(Counts.NONE, 4.7e-15, 0.99)).isPresent();
    assertThat(PRIOR.demandsNeeded(Counts.NONE, 4.6e-15, 0.99)).isEmpty();
    assertThat(PRIOR.demandsNeeded(new Counts(5, 0, 0, 0), 0, 0.99)).isEmpty();
    assertThat(PRIOR.demandsNeeded(Counts.NONE, 1, 0.99)).hasValue(0);
    assertThat(PRIOR.demandsNeeded(Counts.NONE, 0.5, 0.5)).hasValue(0);
  }

  @Test
  void demandsNeededAreEnoughAndOneFewerIsNot() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      Counts counts = new Counts(random.nextInt(1000), 3, 1, 1L << random.nextInt(30));
      double bound = Math.pow(10, -random.nextDouble(2.5, 5));
      long more = PRIOR.demandsNeeded(counts, bound, 0.99).orElseThrow();
      assertThat(PRIOR.posterior(counts.plusOk(more)).system().cdf(bound))
          .isGreaterThanOrEqualTo(0.99);
      assertThat(PRIOR.posterior(counts.plusOk(more - 1)).system().cdf(bound)).isLessThan(0.99);
    }
  }

  /** The probabilities are SciPy's beta-binomial tails. */
  @Test
  void findsConflictsInThePriorPredictiveTails() {
    Prior prior = new DirichletPrior(1, 997, 1e-9, 2);
    assertThat(systemConflicts(prior, new Counts(0, 991, 0, 9))).isEmpty();
    Conflict tooMany = systemConflicts(prior, new Counts(0, 990, 0, 10)).get(0);
    assertThat(tooMany.tooMany()).isTrue();
    assertClose(tooMany.probability(), 5.77889e-3, 0.02);
    Conflict tooFew = systemConflicts(prior, new Counts(0, 99_997, 0, 3)).get(0);
    assertThat(tooFew.tooMany()).isFalse();
    assertClose(tooFew.probability(), 9.58232e-4, 0.01);
    assertThat(systemConflicts(prior, new Counts(0, 99_996, 0, 4))).isEmpty();
    assertThat(prior.conflicts(Counts.NONE)).isEmpty();
    assertThat(PRIOR.conflicts(new Counts(1_000_000, 0, 0, 0))).isEmpty();
  }

  @Test
  void findsConflictsWhenEveryDemandOrNoneFailed() {
    Prior uniform = new DirichletPrior(0.5, 0.25, 0.25, 1);
    assertClose(
        systemConflicts(uniform, new Counts(0, 0, 0, 199)).get(0).probability(), 1.0 / 200, 0.002);
    assertClose(
        systemConflicts(uniform, new Counts(1999, 0, 0, 0)).get(0).probability(),
        1.0 / 2000,
        0.002);
    assertThat(Conflict.of(Conflict.Part.A, 0.01, 0.001)).isEmpty();
  }

  private static List<Conflict> systemConflicts(Prior prior, Counts counts) {
    return prior.conflicts(counts).stream()
        .filter(each -> each.part() == Conflict.Part.SYSTEM)
        .toList();
  }

  @Test
  void refusesWhatCannotOccur() {
    for (int place = 0; place < 4; place++) {
      long[] counts = {1, 1, 1, 1};
      double[] weights = {1, 1, 1, 1};
      for (long bad : new long[] {-1, Counts.MOST_DEMANDS - 2, Long.MAX_VALUE}) {
        counts[place] = bad;
        weights[place] = Math.max(0, bad);
        assertThatIllegalArgumentException()
            .isThrownBy(() -> new Counts(counts[0], counts[1], counts[2], counts[3]));
        assertThatIllegalArgumentException()
            .isThrownBy(() -> new DirichletPrior(weights[0], weights[1], weights[2], weights[3]));
      }
    }
    assertThat(new Counts(Counts.MOST_DEMANDS - 3, 1, 1, 1).demands())
        .isEqualTo(Counts.MOST_DEMANDS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PRIOR.demandsNeeded(Counts.NONE, 1.1, 0.99))
        .withMessageContaining("bound");
    assertThatIllegalArgumentException().isThrownBy(() -> PRIOR.demandsNeeded(Counts.NONE, 0.1, 1));
  }

  @Test
  void countsAddUp() {
    assertThat(new Counts(1, 2, 3, 4).plus(new Counts(10, 20, 30, 40)))
        .isEqualTo(new Counts(11, 22, 33, 44));
  }
}
