package org.divmon.model.population;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.divmon.model.InfeasibleException;

/**
 * Knight and Leveson's test of whether versions fail independently (as in Salako 2012, appendix B).
 * If they do, the number of independent demands that fail two or more is Binomial(demands, p0).
 *
 * @param observed the demands on which at least two versions failed
 * @param p0 the probability of such a demand under independence
 */
public record IndependenceTest(long demands, long observed, double p0) {
  /** Checks the counts. */
  public IndependenceTest {
    InfeasibleException.requireProbability("p0", p0);
    if (observed < 0 || observed > demands) {
      throw new InfeasibleException(
          "observed",
          "coincident failures must be from 0 to the %s demands, not %s",
          demands,
          observed);
    }
  }

  /** The test for versions with these pfds. */
  public static IndependenceTest of(long demands, long observed, double... pfds) {
    Arrays.stream(pfds).forEach(pfd -> InfeasibleException.requireProbability("pfd", pfd));
    return new IndependenceTest(demands, observed, Architecture.atLeast(2, pfds));
  }

  /** {@code demands p0}. */
  public double expected() {
    return demands * p0;
  }

  /** {@code (observed - expected) / sqrt(expected (1 - p0))}; empty if that divides by zero. */
  public OptionalDouble z() {
    double variance = expected() * (1 - p0);
    return variance > 0
        ? OptionalDouble.of(((double) observed - expected()) / Math.sqrt(variance))
        : OptionalDouble.empty();
  }

  /** The normal tail above z, which is sound only if {@code expected (1 - p0)} is large. */
  public OptionalDouble normalPValue() {
    return z().stream().map(NormalDistribution.of(0, 1)::survivalProbability).findFirst();
  }

  /** The binomial probability of at least as many coincident failures. */
  public double exactPValue() {
    return observed == 0
        ? 1
        : RegularizedBeta.value(p0, (double) observed, (double) (demands - observed + 1));
  }
}
