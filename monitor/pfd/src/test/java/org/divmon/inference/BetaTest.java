package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BetaTest {
  /** One row for each way of finding the distribution function. The values are SciPy's. */
  @ParameterizedTest
  @CsvSource({
    "0.3333333333333333, 2, 4.218751334839568e-07, 0.7980180146215503",
    "1000, 1.1e8, 8.435454842035595e-06, 9.772933612663347e-06",
    "1, 1e15, 1.0050335853501441e-17, 4.6051701859880804e-15",
    "2e7, 6e7, 0.24988738536091165, 0.2501126330219478",
    "5e11, 5e11, 0.49999883682769136, 0.5000011631723087",
    "3e6, 3, 0.9999971980225546, 0.9999998546516706"
  })
  void quantilesMatchSciPy(double alpha, double beta, double lower, double upper) {
    Beta pfd = new Beta(alpha, beta);
    assertClose(pfd.quantile(0.01), lower, 1e-10);
    assertClose(pfd.quantile(0.99), upper, 1e-10);
    assertClose(pfd.cdf(lower), 0.01, alpha > 1e11 ? 1e-4 : 1e-6);
    assertThat(pfd.cdf(0)).isZero();
    assertThat(pfd.cdf(1)).isOne();
  }

  @Test
  void theLimitsKeepTheirSecondOrderTerms() {
    assertClose(
        new Beta(300_001, 2).cdf(0.99999), Math.pow(0.99999, 300_001) * (1 + 300_001 * 1e-5));
    assertThat(new Beta(2e7, 6e7).cdf(0.9)).isOne();
    assertThat(new Beta(2e7, 6e7).cdf(1e-9)).isZero();
  }

  @Test
  void quantilesBeyondADoubleAreZeroOrOne() {
    assertThat(new Beta(1e-3, 1).quantile(0.01)).isZero();
    assertThat(new Beta(1e12, 1e-3).quantile(0.99)).isOne();
  }

  @Test
  void aLevelThatIsNeverReachedIsPutAtOne() {
    assertThat(Logit.solve(p -> p / 2, 0.9, 0.5, 1)).isOne();
  }

  @Test
  void isFoundFromAMeanAndAPercentile() {
    Beta found = Beta.withMean(1e-3, 1 - Math.pow(0.01, 1.0 / 999), 0.99);
    assertClose(found.alpha(), 1, 1e-8);
    assertClose(found.beta(), 999, 1e-8);
    Beta high = Beta.withMean(0.75, 0.5, 0.125);
    assertClose(high.alpha(), 3, 1e-8);
    assertClose(high.beta(), 1, 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-3, 1e-2, 0.95",
    "1e-12, 1.1e-12, 0.6",
    "0.5, 0.9, 0.9",
    "0.8, 0.5, 0.1",
    "1e-4, 0.1, 0.99"
  })
  void isFoundFromAMedianAndAPercentile(double median, double limit, double probability) {
    Beta found = Beta.withMedian(median, limit, probability);
    assertClose(found.cdf(median), 0.5, 1e-8);
    assertClose(found.cdf(limit), probability, 1e-8);
  }

  @Test
  void refusesWhatCannotOccur() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Beta(0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new Beta(1, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new Beta(6e15, 6e15));
    assertThatIllegalArgumentException().isThrownBy(() -> new Beta(Double.NaN, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Beta.withMean(1e-3, 0.5, 0.9))
        .withMessageContaining("no Beta");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Beta.withMedian(1e-3, 1e-4, 0.9))
        .withMessageContaining("no Beta");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Beta.withMean(0, 0.5, 0.9))
        .withMessageContaining("mean");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Beta.withMedian(1, 0.5, 0.9))
        .withMessageContaining("median");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Beta.withMean(0.1, 1, 0.9))
        .withMessageContaining("value");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Beta.withMean(0.1, 0.5, 1))
        .withMessageContaining("probability");
  }

  @Test
  void everyKindOfPfdRefusesArgumentsThatAreNoProbabilities() {
    Beta flat = new Beta(1, 1);
    for (Pfd pfd :
        List.of(
            flat,
            new DiscretePfd(new double[] {0.5}, new double[] {1}),
            new DemandProfile(Map.of("x", 0.5, "y", 0.5)).system(Map.of()),
            new ConservativePrior(0.1, 0.5, 0).posterior(Counts.NONE).system(),
            new WhiteBoxPrior(flat, flat, flat).posterior(Counts.NONE).system())) {
      assertThat(pfd.cdf(0)).isZero();
      assertThat(pfd.cdf(1)).isOne();
      for (double bad : new double[] {-0.1, 1.1, Double.NaN}) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> pfd.cdf(bad))
            .withMessageContaining("from 0 to 1");
      }
      assertThatIllegalArgumentException().isThrownBy(() -> pfd.quantile(0));
      assertThatIllegalArgumentException().isThrownBy(() -> pfd.quantile(1));
    }
  }

  @Test
  void theUniformDistributionHasItsKnownSpread() {
    assertClose(new Beta(1, 1).deviation(), Math.sqrt(1.0 / 12));
  }

  @Test
  void isFoundFromAMeanVeryNearOne() {
    // Beta(n, 1) has the mean n / (n + 1) and the distribution function p^n.
    Beta found = Beta.withMean(1e8 / (1e8 + 1), Math.pow(0.01, 1e-8), 0.01);
    assertClose(found.alpha(), 1e8, 1e-5);
    assertClose(found.beta(), 1, 1e-5);
  }

  @Test
  void theLargestParametersAreAllowed() {
    assertThat(new Beta(5e15, 5e15).mean()).hasValue(0.5);
    assertThat(new DirichletPrior(1e14, 2e14, 2e14, 5e14).posterior(Counts.NONE).system().mean())
        .hasValue(0.5);
  }
}
