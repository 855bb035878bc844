package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.testing.Close.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values are from SciPy. */
class AnytimeRuleTest {
  private static final AnytimeRule RULE = new AnytimeRule(0.99);

  private static Counts failed(long failures, long demands) {
    return new Counts(demands - failures, 0, 0, failures);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 4602, 60.70118033, 1.112127068e-3, UNDECIDED",
    "1, 10000, 110.5080583, 9.875120011e-4, MET",
    "3, 10000, 6.554280292, 1.408017591e-3, UNDECIDED",
    "50, 100000, 413821.759, 8.081907979e-4, MET"
  })
  void matchesTheReference(long failures, long demands, double e, double upper, Verdict verdict) {
    Counts counts = failed(failures, demands);
    assertClose(Math.exp(AnytimeRule.logEValue(counts, 1e-3)), e);
    assertClose(RULE.upper(counts), upper);
    assertThat(RULE.verdict(counts, 1e-3)).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-3, 0.99, 5119, 9876, 12076, 14083",
    "1e-2, 0.99, 510, 984, 1203, 1403",
    "1e-6, 0.9999999, 16753259, 23090035, 25878299, 28405853"
  })
  void plansForFailures(
      double bound, double confidence, long none, long one, long two, long three) {
    long[] demands = {none, one, two, three};
    for (int failures = 0; failures < demands.length; failures++) {
      assertThat(new AnytimeRule(confidence).demandsNeeded(failed(failures, failures), bound))
          .hasValue(demands[failures] - failures);
    }
  }

  @Test
  void claimsNothingWithoutAPassAndStaysSoundAtTheExtremes() {
    assertThat(RULE.upper(Counts.NONE)).isOne();
    assertThat(RULE.upper(failed(100, 100))).isOne();
    assertThat(RULE.demandsNeeded(Counts.NONE, 0)).isEmpty();
    assertThat(RULE.verdict(failed(1000, 2000), 1e-3)).isEqualTo(Verdict.VIOLATED);
    assertThat(RULE.upper(failed(1_000_000_000, 1_000_000_000_000L)))
        .isBetween(1.0001e-3, 1.0003e-3);
  }

  @Test
  void theExactLimitIsClopperAndPearsons() {
    assertClose(ClopperPearson.upper(failed(0, 18), 0.995), 0.254985, 1e-5);
    assertClose(ClopperPearson.upper(failed(0, 1000), 0.99999995), 0.0166707, 1e-5);
    assertClose(ClopperPearson.upper(failed(9, 10), 0.99), Math.pow(0.99, 0.1));
    assertThat(ClopperPearson.upper(failed(5, 5), 0.99)).isOne();
  }
}
