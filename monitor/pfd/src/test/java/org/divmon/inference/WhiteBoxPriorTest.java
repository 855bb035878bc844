package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class WhiteBoxPriorTest {
  private static final Prior PRIOR =
      new WhiteBoxPrior(new Beta(1, 999), new Beta(1, 999), new Beta(1, 3));

  @ParameterizedTest
  @CsvSource({
    "5000, 0, 0, 0, 2.7501e-5, 2.102e-4, 1.7811e-4, 7.94e-4",
    "9975, 12, 10, 3, 2.7468e-4, 7.076e-4, 1.4468e-3, 2.411e-3",
    "4990, 6, 4, 0, 9.1585e-5, 4.513e-4, 1.2302e-3, 2.526e-3"
  })
  void matchesTheReference(
      long ok,
      long aOnly,
      long bOnly,
      long both,
      double mean,
      double upper,
      double meanA,
      double upperA) {
    Posterior posterior = PRIOR.posterior(new Counts(ok, aOnly, bOnly, both));
    assertWithinPromise(posterior.system(), mean, upper);
    assertWithinPromise(posterior.a(), meanA, upperA);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "white-box.csv")
  @Tag("slow")
  void matchesImportanceSamplingThroughConflictsAndPoles(ArgumentsAccessor row) {
    Posterior posterior =
        new WhiteBoxPrior(beta(row, 0), beta(row, 2), beta(row, 4))
            .posterior(new Counts(row.getLong(6), row.getLong(7), row.getLong(8), row.getLong(9)));
    assertWithinPromise(posterior.system(), row.getDouble(10), row.getDouble(11));
    assertWithinPromise(posterior.a(), row.getDouble(12), row.getDouble(13));
    assertWithinPromise(posterior.b(), row.getDouble(14), row.getDouble(15));
  }

  /** The values are from importance sampling in SciPy, as in white-box.csv. */
  @Test
  void flatPriorsLeaveWeightOnBothSidesOfEveryKink() {
    Beta flat = new Beta(1, 1);
    Posterior posterior = new WhiteBoxPrior(flat, flat, flat).posterior(new Counts(4, 3, 2, 5));
    assertWithinPromise(posterior.system(), 0.339189, 0.625582);
    assertWithinPromise(posterior.a(), 0.566842, 0.828394);
  }

  /** These values are also from importance sampling in SciPy. */
  @Test
  void concentratedPriorsStillMatterAfterManyDemands() {
    Prior firm = new WhiteBoxPrior(new Beta(100, 99_900), new Beta(200, 99_800), new Beta(2, 200));
    assertWithinPromise(firm.posterior(new Counts(9900, 5, 5, 90)).system(), 5.59031e-4, 7.0539e-4);
  }

  private static Beta beta(ArgumentsAccessor row, int column) {
    return new Beta(row.getDouble(column), row.getDouble(column + 1));
  }

  private static void assertWithinPromise(Pfd pfd, double mean, double upper) {
    assertClose(pfd.mean().orElseThrow(), mean, 3e-4);
    assertClose(pfd.quantile(0.99), upper, 2e-3);
  }

  @Test
  @Tag("slow")
  void integratingThePriorGivesBackEachChannelsBetaFarIntoItsTails() {
    Beta own = new Beta(0.5, 3);
    Beta other = new Beta(0.05, 2);
    // A single failure of A alone or of both, weighted by their chances, is a failure of A.
    Prior prior = new WhiteBoxPrior(own, other, new Beta(2, 2));
    Posterior before = prior.posterior(Counts.NONE);
    double common = before.system().mean().orElseThrow() / own.mean().orElseThrow();
    Pfd afterBoth = prior.posterior(new Counts(0, 0, 0, 1)).a();
    Pfd afterAOnly = prior.posterior(new Counts(0, 1, 0, 0)).a();
    for (double probability : new double[] {1e-6, 0.01, 0.5, 0.99, 1 - 1e-6}) {
      double bound = new Beta(1.5, 3).quantile(probability);
      double mixed = common * afterBoth.cdf(bound) + (1 - common) * afterAOnly.cdf(bound);
      assertThat(mixed)
          .isCloseTo(probability, within(3e-3 * Math.min(probability, 1 - probability)));
    }
  }

  @Test
  @Tag("slow")
  void theDataOutweighThePriorAtTheLimitOnDemands() {
    Posterior posterior =
        PRIOR.posterior(
            new Counts(400_000_000_000L, 100_000_000_000L, 200_000_000_000L, 300_000_000_000L));
    assertWithinPromise(posterior.system(), 0.3, 0.3);
    assertWithinPromise(posterior.a(), 0.4, 0.4);
    assertWithinPromise(posterior.b(), 0.5, 0.5);
    assertClose(
        PRIOR.posterior(new Counts(Counts.MOST_DEMANDS, 0, 0, 0)).system().quantile(0.99) * 1e6,
        PRIOR.posterior(new Counts(1_000_000_000, 0, 0, 0)).system().quantile(0.99),
        1e-3);
  }

  @Test
  void demandsNeededAreEnoughAndOneFewerIsNot() {
    Counts counts = new Counts(9975, 12, 10, 3);
    long more = PRIOR.demandsNeeded(counts, 1e-4, 0.99).orElseThrow();
    assertThat(PRIOR.posterior(counts.plusOk(more)).system().cdf(1e-4))
        .isGreaterThanOrEqualTo(0.99);
    assertThat(PRIOR.posterior(counts.plusOk(more - 1)).system().cdf(1e-4)).isLessThan(0.99);
    assertThat(PRIOR.demandsNeeded(counts, 0, 0.99)).isEmpty();
  }

  @Test
  void namesTheChannelThatConflicts() {
    assertThat(PRIOR.conflicts(new Counts(9975, 12, 10, 3))).isEmpty();
    List<Conflict> conflicts = PRIOR.conflicts(new Counts(9900, 40, 60, 0));
    assertThat(conflicts).extracting(Conflict::part).containsExactly(Conflict.Part.B);
    assertClose(conflicts.get(0).probability(), 3.249372e-3, 0.01);
    assertThat(PRIOR.conflicts(new Counts(9900, 60, 40, 0)))
        .extracting(Conflict::part)
        .containsExactly(Conflict.Part.A);
  }

  @Test
  void refusesAParameterTooSmallToIntegrate() {
    Beta flat = new Beta(1, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new WhiteBoxPrior(flat, flat, new Beta(1, 0.049)));
    assertThat(new WhiteBoxPrior(new Beta(0.05, 1), flat, flat).posterior(Counts.NONE).a())
        .isEqualTo(new Beta(0.05, 1));
  }

  @Test
  void logarithmsNearOneKeepAllTheirDigits() {
    for (double rest : new double[] {1e-17, 9.9e-6, 1.1e-5, 0.3, 0.75}) {
      assertClose(WhiteBoxPrior.log(1 - rest, rest), Math.log1p(-rest), 1e-15);
    }
  }
}
