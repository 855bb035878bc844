package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final Counts COUNTS = new Counts(9975, 12, 10, 3);
  private static final SequentialTest TEST = new SequentialTest(0.99);

  @ParameterizedTest
  @CsvSource({
    "1e-2, 1.0, 6.056509673e-6, MET, 0",
    "1e-3, 0.9896979676, 0.0560219292, UNDECIDED, 41",
    "1e-4, 0.01898815647, 0.8746701702, UNDECIDED, 90447",
    "1e-5, 3.846155242e-6, 245.6986701, VIOLATED, 994508"
  })
  void matchesTheReference(
      double bound, double probability, double eValue, Verdict verdict, long needed) {
    Pfd system = DirichletPrior.DEFAULT.posterior(COUNTS).system();
    assertClose(system.cdf(bound), probability);
    assertClose(Math.exp(SequentialTest.logEValue(COUNTS, bound)), eValue);
    assertThat(Verdict.of(COUNTS, system, bound, 0.99)).isEqualTo(verdict);
    assertThat(DirichletPrior.DEFAULT.demandsNeeded(COUNTS, bound, 0.99)).hasValue(needed);
  }

  @Test
  void aLowProbabilityIsNoViolation() {
    Counts clean = new Counts(10, 0, 0, 0);
    Pfd system = DirichletPrior.DEFAULT.posterior(clean).system();
    assertClose(system.cdf(1e-4), 0.0011, 1e-3);
    assertThat(Verdict.of(clean, system, 1e-4, 0.99)).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void aViolationOutranksAnyPriorAndTheConfidenceItselfIsEnough() {
    assertThat(Verdict.of(COUNTS, new Beta(1, 1e12), 1e-5, 0.99)).isEqualTo(Verdict.VIOLATED);
    assertThat(Verdict.of(Counts.NONE, new Beta(1, 1), 0.5, 0.5)).isEqualTo(Verdict.MET);
  }

  @Test
  void usesOnlyAlternativesBelowOne() {
    Counts counts = new Counts(1, 0, 0, 2);
    assertClose(
        Math.exp(SequentialTest.logEValue(counts, 0.5)),
        (1.21 * 0.9 + 1.5625 * 0.75 + 2.25 * 0.5) / 3);
    assertClose(Math.exp(SequentialTest.logEValue(counts, 0.96)), Math.pow(0.98 / 0.96, 2) * 0.5);
  }

  @Test
  void anyFailureViolatesABoundOfZeroAndNoneABoundOfOne() {
    assertThat(TEST.rejects(new Counts(1_000_000, 5, 5, 0), 0)).isFalse();
    assertThat(TEST.rejects(new Counts(1_000_000, 0, 0, 1), 0)).isTrue();
    assertThat(SequentialTest.logEValue(new Counts(0, 0, 0, 1_000_000), 1)).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> TEST.rejects(COUNTS, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> new SequentialTest(1));
  }

  @Test
  void staysFiniteAtTheExtremes() {
    assertClose(
        SequentialTest.logEValue(new Counts(0, 0, 0, 1_000_000_000_000L), 1e-15),
        1e12 * Math.log(1024));
    assertClose(
        SequentialTest.logEValue(new Counts(1_000_000_000_000L, 0, 0, 0), 0.5),
        1e12 * Math.log(0.9));
  }

  @Test
  void theFirstRejectionIsThatOfLookingAfterEveryFailure() {
    SplittableRandom random = new SplittableRandom(7);
    int rejected = 0;
    for (int run = 0; run < 300; run++) {
      List<Counts> history = new ArrayList<>();
      Counts counts = Counts.NONE;
      for (int failure = random.nextInt(300); failure > 0; failure--) {
        counts =
            counts.plus(new Counts(random.nextInt(150), random.nextInt(8), random.nextInt(8), 1));
        history.add(counts);
      }
      ToDoubleFunction<Counts> bound =
          run % 2 == 0
              ? then -> 0.009
              : then -> 0.15 * (then.failuresOfA() + 1.0) / (then.demands() + 1);
      OptionalLong expected =
          history.stream()
              .filter(then -> TEST.rejects(then, bound.applyAsDouble(then)))
              .mapToLong(Counts::demands)
              .findFirst();
      assertThat(
              TEST.firstRejection(failure -> history.get((int) failure - 1), history.size(), bound))
          .isEqualTo(expected);
      rejected += expected.isPresent() ? 1 : 0;
    }
    assertThat(rejected).isBetween(50, 250);
  }

  @Test
  void aLongHistoryIsNotReadThrough() {
    AtomicInteger lookups = new AtomicInteger();
    FailureHistory oneInAHundred =
        failure -> {
          assertThat(lookups.incrementAndGet()).isLessThan(2000);
          return new Counts(99 * failure, 0, 0, failure);
        };
    assertThat(TEST.firstRejection(oneInAHundred, 1_000_000_000, then -> 0.01)).isEmpty();
  }

  @Test
  void theLastFailureCanBeTheFirstRejection() {
    assertThat(TEST.firstRejection(failure -> new Counts(6, 0, 0, 1), 1, then -> 0)).hasValue(7);
  }
}
