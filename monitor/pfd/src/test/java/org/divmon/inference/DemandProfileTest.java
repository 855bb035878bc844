package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandProfileTest {
  private static final Map<String, Counts> CLASSES =
      Map.of("easy", new Counts(6990, 4, 5, 1), "hard", new Counts(2960, 20, 14, 6));

  @Test
  void matchesTheReference() {
    DemandProfile observed = DemandProfile.observed(CLASSES);
    assertThat(observed.weights()).isEqualTo(Map.of("easy", 0.7, "hard", 0.3));
    DemandProfile.Decomposition rates = observed.decompose(CLASSES).orElseThrow();
    assertClose(rates.a(), 0.0031);
    assertClose(rates.b(), 0.0026);
    assertClose(rates.system(), 0.0007);
    assertClose(rates.claimLimit(), 1.776190476e-5);
    assertClose(rates.cov1(), 9.701904762e-6);
    assertClose(rates.cov2(), 6.822380952e-4);
  }

  /** The quantiles of 0.2 Beta(2, 7000) + 0.8 Beta(7, 2995) are from quadrature in SciPy. */
  @Test
  void reweightsTheClassesPosteriors() {
    Pfd system = new DemandProfile(Map.of("easy", 0.2, "hard", 0.8)).system(CLASSES);
    assertClose(system.mean().orElseThrow(), 0.2 * 2 / 7002 + 0.8 * 7 / 3002);
    assertClose(system.quantile(0.01), 6.741892468e-4, 1e-4);
    assertClose(system.quantile(0.5), 1.835182272e-3, 1e-4);
    assertClose(system.quantile(0.99), 3.937663849e-3, 1e-4);
    assertClose(system.cdf(2e-3), 0.5922360486, 1e-4);
    assertThat(system.cdf(1e-9)).isZero();
    assertThat(system.cdf(0.5)).isOne();
  }

  @Test
  void theSumsDistributionRisesFromZeroToOneOverBothEndsOfItsGrid() {
    Pfd system = DemandProfile.observed(CLASSES).system(CLASSES);
    double[] cdf = IntStream.range(0, 200).mapToDouble(i -> system.cdf(i * 1e-4)).toArray();
    assertThat(cdf).isSorted().startsWith(0).endsWith(1);
  }

  @Test
  void aClassWithWeightButNoDemandsIsTheWeakPoint() {
    DemandProfile profile = new DemandProfile(Map.of("easy", 0.9, "new", 0.1, "unused", 0.0));
    assertThat(profile.untested(CLASSES)).containsExactly("new");
    assertThat(profile.decompose(CLASSES)).isEmpty();
    assertClose(profile.system(CLASSES).quantile(0.9), 0.09 + 0.9 * 2 / 7002, 2e-3);
  }

  /** After a billion clean demands a class's pfd is exponential, and a sum of such is a gamma. */
  @ParameterizedTest
  @CsvSource({
    "2, 1e-7",
    "2, 0.01",
    "2, 0.9999999",
    "4, 1e-10",
    "4, 0.5",
    "20, 1e-7",
    "20, 0.9999999"
  })
  void bothFarTailsMatchTheGammaDistribution(int count, double probability) {
    Map<String, Counts> classes = new HashMap<>();
    IntStream.range(0, count)
        .forEach(i -> classes.put("c" + i, new Counts(1_000_000_000, 0, 0, 0)));
    double scaled =
        DemandProfile.observed(classes).system(classes).quantile(probability) * count * 1e9;
    assertThat(probability)
        .isBetween(
            RegularizedGamma.P.value(count, scaled * 0.999),
            RegularizedGamma.P.value(count, scaled * 1.001));
  }

  /** Near 0, the density of a sum of two terms is x times the product of theirs. */
  @Test
  void aNarrowClassBesideAnUntestedOneStillShapesTheLowerTail() {
    Pfd system =
        new DemandProfile(Map.of("tried", 0.5, "new", 0.5))
            .system(Map.of("tried", new Counts(99, 0, 0, 0)));
    assertClose(system.quantile(1e-9), Math.sqrt(2e-9 / (200 * 2)), 1e-3);
  }

  @Test
  void oneClassIsItsOwnPosterior() {
    assertThat(new DemandProfile(Map.of("easy", 1.0, "hard", 0.0)).system(CLASSES))
        .isEqualTo(DirichletPrior.DEFAULT.posterior(CLASSES.get("easy")).system());
  }

  @Test
  void refusesWhatIsNoProfile() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DemandProfile(Map.of("x", 0.9)))
        .withMessage("the weights must sum to 1, not 0.9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DemandProfile(Map.of("x", 1.5, "y", -0.5)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DemandProfile.observed(Map.of("x", Counts.NONE)))
        .withMessage("there are no demands");
  }
}
