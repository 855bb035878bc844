package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.inference.FaultPriorTest.many;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.divmon.model.faults.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Lets the sampler keep only a few placings of the faults, so that it is quick and its errors are
 * large enough to check.
 */
class FaultSamplingTest {
  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "1998, 2, 0, 0", "9975, 12, 10, 3", "1000000000, 1200, 1000, 300"})
  void withRoomForEveryPlacingItIsExact(long ok, long aOnly, long bOnly, long both) {
    Counts counts = new Counts(ok, aOnly, bOnly, both);
    Posterior sampled = new FaultSampling(many(4), counts, 300).posterior();
    assertSameMeans(sampled, new FaultEnumeration(many(4), counts).posterior(), 1e-6);
    assertThat(sampled.samplingError().orElseThrow()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "1998, 2, 0, 0", "9975, 12, 10, 3"})
  void aFewPlacingsComeCloseAndSayHowClose(long ok, long aOnly, long bOnly, long both) {
    Counts counts = new Counts(ok, aOnly, bOnly, both);
    Posterior sampled = new FaultSampling(many(8), counts, 150).posterior();
    Posterior exact = new FaultEnumeration(many(8), counts).posterior();
    double error = sampled.samplingError().orElseThrow();
    assertThat(error).isBetween(1e-4, 0.025);
    assertClose(
        sampled.system().mean().orElseThrow(), exact.system().mean().orElseThrow(), 4 * error);
    assertSameMeans(sampled, exact, 0.08);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "3000, 0, 0, 0", "1998, 2, 0, 0", "9975, 12, 10, 3"})
  void noUpperLimitIsBetterThanTheExactOne(long ok, long aOnly, long bOnly, long both) {
    Counts counts = new Counts(ok, aOnly, bOnly, both);
    Posterior sampled = new FaultSampling(many(9), counts, 500).posterior();
    Posterior exact = new FaultEnumeration(many(9), counts).posterior();
    for (double confidence : new double[] {0.9, 0.99, 0.9999, 0.9999999}) {
      double system = exact.system().quantile(confidence);
      assertThat(sampled.system().quantile(confidence)).isBetween(system * (1 - 1e-9), 2 * system);
      assertThat(sampled.a().quantile(confidence))
          .isGreaterThanOrEqualTo(exact.a().quantile(confidence) * (1 - 1e-9));
    }
  }

  /** Among equal faults, the number that are common is binomial. */
  @ParameterizedTest
  @CsvSource({"4", "7", "10"})
  void theFarTailOfALongListIsResolved(int common) {
    List<Fault> faults =
        IntStream.range(0, 40).mapToObj(i -> new Fault("f" + i, 0.15, 1e-4)).toList();
    double tail = RegularizedBeta.value(0.15 * 0.15, common + 1, 40 - common);
    Pfd system = new FaultSampling(faults, Counts.NONE, 1000).system();
    assertThat(1 - system.cdf(common * 1e-4)).isBetween(tail, 1.5 * tail);
    assertThat(system.cdf(39e-4)).isLessThan(1);
  }

  @Test
  void theCommonFaultsToComeAreThoseThatTheDemandsMayHaveMissed() {
    List<Fault> faults = List.of(new Fault("x", 0.5, 0.2, 0.02), new Fault("y", 0.5, 0.01));
    double y = 0.25 * 0.01 / Math.E;
    assertThat(FaultSampling.commonToCome(faults, 100))
        .containsExactly(new double[] {0.1 * 0.02 / (Math.E * Math.E) + y, y, 0}, within(1e-15));
  }

  @Test
  void aPlacingScoresForItsWeightAndItsCommonFaultsAndNeverNothing() {
    assertClose(FaultSampling.score(0.25, Math.log(0.25), 0), 0.25, 1e-8);
    assertClose(FaultSampling.score(0.25, Math.log(0.25), 3), 1, 1e-8);
    assertClose(FaultSampling.score(0, -999, 3), 1e-6 / 1e24);
    assertThat(FaultSampling.score(0, Logs.ZERO, 3)).isZero();
  }

  private static void assertSameMeans(Posterior actual, Posterior expected, double share) {
    assertClose(actual.a().mean().orElseThrow(), expected.a().mean().orElseThrow(), share);
    assertClose(actual.b().mean().orElseThrow(), expected.b().mean().orElseThrow(), share);
    assertClose(
        actual.system().mean().orElseThrow(), expected.system().mean().orElseThrow(), share);
  }

  @Test
  void evenADrawOfZeroNeverKeepsAnImpossiblePlacing() {
    assertThat(Thinning.draw(new double[] {0, 0}, () -> 0)).containsExactly(false, false);
    assertThat(Thinning.draw(new double[] {0, 0.5}, () -> 0)).containsExactly(false, true);
    assertThat(Thinning.draw(new double[] {1, 0}, () -> 0)).containsExactly(true, false);
  }
}
