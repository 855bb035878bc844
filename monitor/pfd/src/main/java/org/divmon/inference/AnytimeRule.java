package org.divmon.inference;

import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * Shows that the system's pfd is below a bound b, and may be looked at after every demand. For k
 * failures in n demands, with P the default prior's P(pfd &le; b),
 *
 * <pre>E = 1/2 [k = 0] (1 - b)^-n + 1/2 P / ((n + 1) b C(n, k) b^k (1 - b)^(n - k))</pre>
 *
 * is the likelihood ratio against b, mixed evenly over a pfd of 0 and a pfd uniform on (0, b). The
 * bound is met when E reaches 1 / (1 - confidence). If the pfd is b or more, then by Ville's
 * inequality that ever happens with probability at most 1 - confidence. No prior plays a part.
 */
public record AnytimeRule(double confidence) {
  /** Below this, P is about to underflow. */
  private static final double LEAST_PROBABILITY = 1e-280;

  public AnytimeRule {
    Checks.openProbability("the confidence", confidence);
  }

  /** ln E. It grows with the bound and with clean demands. A bound of 1 gives infinity. */
  public static double logEValue(Counts counts, double bound) {
    Checks.probability("the bound", bound);
    if (bound == 1) {
      return Double.POSITIVE_INFINITY;
    }
    double perfect = counts.both() == 0 ? -counts.demands() * Math.log1p(-bound) : Logs.ZERO;
    return Logs.sum(perfect, logUniformRatio(counts, bound)) - Math.log(2);
  }

  private static double logUniformRatio(Counts counts, double bound) {
    double failures = (double) counts.both();
    double passes = (double) (counts.demands() - counts.both());
    double probability = new Beta(failures + 1, passes + 1).cdf(bound);
    if (probability < LEAST_PROBABILITY) {
      // So far below k/n, the ratio's series in b is nearly geometric.
      double step = (failures + passes + 2) * bound / (failures + 2);
      return Math.log1p(-bound) - Math.log(failures + 1) - Math.log1p(-step);
    }
    return Math.log(probability)
        - (failures + 1) * Math.log(bound)
        - passes * Math.log1p(-bound)
        + LogBeta.value(failures + 1, passes + 1);
  }

  public boolean meets(Counts counts, double bound) {
    return logEValue(counts, bound) >= -Math.log1p(-confidence);
  }

  /** As {@link Verdict#of}, with this rule for {@link Verdict#MET}. */
  public Verdict verdict(Counts counts, double bound) {
    if (new SequentialTest(confidence).rejects(counts, bound)) {
      return Verdict.VIOLATED;
    }
    return meets(counts, bound) ? Verdict.MET : Verdict.UNDECIDED;
  }

  /** The least bound that these counts meet: an upper limit that holds at all times at once. */
  public double upper(Counts counts) {
    // Positive doubles are in the order of their bits.
    return Double.longBitsToDouble(
        least(Double.doubleToLongBits(1), bits -> meets(counts, Double.longBitsToDouble(bits))));
  }

  /**
   * How many more demands without a system failure meet the bound: 0 if it is met, and empty if no
   * number within {@link Counts#MOST_DEMANDS} does.
   */
  public OptionalLong demandsNeeded(Counts counts, double bound) {
    long most = Counts.MOST_DEMANDS - counts.demands();
    LongPredicate enough = more -> meets(counts.plusOk(more), bound);
    return enough.test(most) ? OptionalLong.of(least(most, enough)) : OptionalLong.empty();
  }

  /** The least number from 0 that passes a test, which {@code passes} and all above it pass. */
  private static long least(long passes, LongPredicate test) {
    long fails = -1;
    while (passes - fails > 1) {
      long middle = fails + (passes - fails) / 2;
      if (test.test(middle)) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
    return passes;
  }
}
