package org.divmon.inference;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The distribution with density proportional to p^(alpha - 1) (1 - p)^(beta - 1). */
public record Beta(double alpha, double beta) implements Pfd {
  private static final double NEARLY_NORMAL = 1e7;
  private static final double NEARLY_GAMMA = 1e5;

  public Beta {
    Checks.that(
        alpha > 0 && beta > 0 && alpha + beta <= 1e16,
        "Beta parameters must be above 0, with a sum of at most 1e16");
  }

  /**
   * The Beta with this mean and P(pfd &le; limit) = probability. Where two fit, this is the one
   * with the larger parameters: the other piles nearly all its weight at 0.
   */
  public static Beta withMean(double mean, double limit, double probability) {
    Checks.openProbability("the mean", mean);
    return fit(least -> scaled(mean, least / Math.min(mean, 1 - mean)), limit, probability);
  }

  /** The Beta with this median and P(pfd &le; limit) = probability. */
  public static Beta withMedian(double median, double limit, double probability) {
    Checks.openProbability("the median", median);
    return fit(least -> withMedian(median, least), limit, probability);
  }

  private static Beta scaled(double mean, double size) {
    return new Beta(mean * size, (1 - mean) * size);
  }

  private static Beta withMedian(double median, double least) {
    DoubleFunction<Beta> withShare =
        share -> median <= 0.5 ? new Beta(least, least / share) : new Beta(least / share, least);
    double floor = least / 9e15;
    double share =
        Logit.solve(
            s ->
                Math.signum(median - 0.5) * (withShare.apply(Math.max(floor, s)).cdf(median) - 0.5),
            0,
            Math.min(median, 1 - median),
            1);
    return median == 0.5 ? new Beta(least, least) : withShare.apply(share);
  }

  /** Widens a family, indexed by its smaller parameter, until the percentile is passed. */
  private static Beta fit(DoubleFunction<Beta> family, double limit, double probability) {
    Checks.openProbability("the percentile's value", limit);
    Checks.openProbability("the percentile's probability", probability);
    DoubleUnaryOperator excess = least -> family.apply(least).cdf(limit) - probability;
    Beta broad = family.apply(1);
    double narrow = Math.min(1e6, 1e15 / (broad.alpha + broad.beta));
    boolean above = excess.applyAsDouble(narrow) > 0;
    for (; narrow > 0.01; narrow /= 1.2) {
      if (excess.applyAsDouble(narrow / 1.2) > 0 != above) {
        return family.apply(new BrentSolver(1e-12, 0, 0).findRoot(excess, narrow / 1.2, narrow));
      }
    }
    throw new IllegalArgumentException("no Beta distribution has both that centre and percentile");
  }

  /**
   * {@inheritDoc}
   *
   * <p>The incomplete beta function loses digits or time with very large parameters, just where its
   * limits take over: a gamma distribution if one parameter is far larger than the other, and a
   * normal one, corrected for skewness, if both are large.
   */
  @Override
  public double cdf(double bound) {
    Checks.probability("a pfd", bound);
    if (bound == 0 || bound == 1) {
      return bound;
    }
    if (Math.min(alpha, beta) > NEARLY_NORMAL) {
      double size = alpha + beta;
      double skewness = 2 * (beta - alpha) / Math.sqrt(alpha * beta * size);
      double z = Math.max(-40, Math.min(40, (bound - alpha / size) / deviation()));
      return Erfc.value((skewness / 6 * (z * z - 1) - z) / Math.sqrt(2)) / 2;
    }
    if (isFarLarger(beta, alpha)) {
      return RegularizedGamma.P.value(alpha, -(beta + (alpha - 1) / 2) * Math.log1p(-bound));
    }
    if (isFarLarger(alpha, beta)) {
      return RegularizedGamma.Q.value(beta, -(alpha + (beta - 1) / 2) * Math.log(bound));
    }
    return RegularizedBeta.value(bound, alpha, beta);
  }

  private static boolean isFarLarger(double large, double small) {
    return large > NEARLY_GAMMA * (1 + small);
  }

  @Override
  public double quantile(double probability) {
    Checks.openProbability("a probability", probability);
    return Logit.solve(this::cdf, probability, alpha / (alpha + beta), logitDeviation());
  }

  @Override
  public OptionalDouble mean() {
    return OptionalDouble.of(alpha / (alpha + beta));
  }

  double deviation() {
    return Math.sqrt(alpha * beta / (alpha + beta + 1)) / (alpha + beta);
  }

  /** Roughly the standard deviation on the logit scale. */
  double logitDeviation() {
    return Math.sqrt(1 / alpha + 1 / beta);
  }
}
