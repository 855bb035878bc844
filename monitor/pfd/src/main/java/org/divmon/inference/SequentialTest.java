package org.divmon.inference;

import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;

/**
 * A test of "the system's pfd is at most b" that may be looked at after every demand. For k
 * failures in n demands its e-value is a mixture of likelihood ratios,
 *
 * <pre>E = mean over p of (p/b)^k ((1 - p)/(1 - b))^(n - k)</pre>
 *
 * for those p in 1.1b, 1.25b, 1.5b, 2b, 4b, ..., 1024b that are below 1, or else p = (1 + b)/2. If
 * the bound is fixed and true, E is a supermartingale, so by Ville's inequality it ever reaches 1 /
 * (1 - confidence) with probability at most 1 - confidence.
 */
public record SequentialTest(double confidence) {
  private static final double[] MULTIPLES = {
    1.1, 1.25, 1.5, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024
  };

  public SequentialTest {
    Checks.openProbability("the confidence", confidence);
  }

  /** ln E. A bound of 0 gives infinity after any failure; a bound of 1 gives 0. */
  public static double logEValue(Counts counts, double bound) {
    Checks.probability("the bound", bound);
    if (bound == 0 || bound == 1) {
      return bound == 0 && counts.both() > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    double total = Logs.ZERO;
    int terms = 0;
    while (terms < MULTIPLES.length && MULTIPLES[terms] * bound < 1) {
      total = Logs.sum(total, logRatio(counts, bound, (MULTIPLES[terms++] - 1) * bound));
    }
    return terms == 0 ? logRatio(counts, bound, (1 - bound) / 2) : total - Math.log(terms);
  }

  private static double logRatio(Counts counts, double bound, double excess) {
    return Logs.power(Math.log1p(excess / bound), counts.both())
        + Logs.power(
            Math.log1p(-Math.min(1, excess / (1 - bound))), counts.demands() - counts.both());
  }

  public boolean rejects(Counts counts, double bound) {
    return logEValue(counts, bound) >= -Math.log1p(-confidence);
  }

  /**
   * The number of demands at the first system failure after which the bound was rejected. Whole
   * stretches of the history are ruled out at once, so few of its failures are looked up.
   *
   * @param failures how many system failures the history holds
   * @param bound the bound as it stood at some counts. If it moves, it must not fall with a
   *     channel's failures or rise with clean demands.
   */
  public OptionalLong firstRejection(
      FailureHistory history, long failures, ToDoubleFunction<Counts> bound) {
    long first = 1;
    long stretch = 1;
    while (first <= failures) {
      Counts start = history.at(first);
      long last = Math.min(failures, first + stretch - 1);
      Counts end = last == first ? start : history.at(last);
      Counts tightest = new Counts(end.ok(), start.aOnly(), start.bOnly(), start.both());
      Counts worst = new Counts(start.ok(), start.aOnly(), start.bOnly(), end.both());
      if (!rejects(worst, bound.applyAsDouble(tightest))) {
        first = last + 1;
        stretch *= 2;
      } else if (last == first) {
        return OptionalLong.of(start.demands());
      } else {
        stretch = (last - first + 1) / 2;
      }
    }
    return OptionalLong.empty();
  }
}
