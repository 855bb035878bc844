package org.divmon.inference;

import java.util.Arrays;
import java.util.List;

/**
 * Makes a sampled pfd cautious. Above the median, the probability of exceeding each value is raised
 * by a multiple of its standard error, so that the sample's noise counts against a claim.
 */
final class SampledPfd {
  /** Sampling seeks out tails down to this probability, and no smaller one is ever claimed. */
  static final double LEAST_TAIL = 1e-12;

  /** Five runs give Student's t with 4 degrees of freedom, which exceeds 8 once in 1,500. */
  private static final double STANDARD_ERRORS = 8;

  private SampledPfd() {}

  /**
   * The pooled sample with its upper tail raised, and its mean as it was.
   *
   * @param runs the independent runs that were pooled
   * @param greatest the most that the pfd could be, sampled or not
   */
  static Pfd cautious(DiscretePfd pooled, List<DiscretePfd> runs, double greatest) {
    double[] sampled = pooled.distinctValues();
    double[] values = Arrays.copyOf(sampled, sampled.length + 1);
    values[sampled.length] = Math.max(greatest, sampled[sampled.length - 1]);
    double[] cumulative = new double[values.length];
    cumulative[sampled.length] = 1;
    for (int index = sampled.length - 1; index >= 0; index--) {
      double value = Math.min(1, values[index]);
      double within = pooled.cdf(value);
      double squares = 0;
      for (DiscretePfd run : runs) {
        double difference = run.cdf(value) - within;
        squares += difference * difference;
      }
      double margin =
          LEAST_TAIL + STANDARD_ERRORS * Math.sqrt(squares / (runs.size() * (runs.size() - 1.0)));
      cumulative[index] =
          Math.min(cumulative[index + 1], Math.max(Math.min(within, 0.5), within - margin));
    }
    return new DiscretePfd(values, cumulative, pooled.mean().orElseThrow());
  }
}
