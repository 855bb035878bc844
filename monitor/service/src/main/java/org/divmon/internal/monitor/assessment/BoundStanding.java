package org.divmon.internal.monitor.assessment;

import org.divmon.inference.AnytimeRule;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.Posterior;
import org.divmon.inference.Prior;
import org.divmon.inference.Verdict;
import org.divmon.internal.monitor.bound.Bound;
import org.divmon.internal.monitor.bound.VerdictRule;

/**
 * How a bound stands at some counts, real or supposed.
 *
 * @param vacuous whether it is a moving bound that these counts could not have failed
 */
record BoundStanding(
    Bound bound,
    double confidence,
    Counts counts,
    Posterior posterior,
    double value,
    boolean vacuous) {
  private static final double ROUNDING = 1e-9;

  static BoundStanding of(Bound bound, double confidence, Counts counts, Posterior posterior) {
    return new BoundStanding(
        bound,
        confidence,
        counts,
        posterior,
        valueOf(bound, posterior, confidence),
        bound.moves() && isVacuous(bound, counts, confidence));
  }

  private static double valueOf(Bound bound, Posterior posterior, double confidence) {
    // A fixed bound ignores the channels, whose limits can be costly.
    return bound.moves()
        ? bound.at(posterior.a().quantile(confidence), posterior.b().quantile(confidence)).value()
        : bound.at(1, 1).value();
  }

  /**
   * The system fails no more often than either channel. So a bound that follows the channels'
   * limits closely is met by channels that always fail together, however often they do. That is a
   * property of the bound, so it is tried under the default prior.
   */
  private static boolean isVacuous(Bound bound, Counts counts, double confidence) {
    Posterior together =
        DirichletPrior.DEFAULT.posterior(
            new Counts(counts.ok(), 0, 0, counts.demands() - counts.ok()));
    double upper = together.a().quantile(confidence);
    double value = bound.at(upper, upper).value();
    double higher = upper + Math.min(upper, 1 - upper) / 100;
    boolean loosens = value > 1 - ROUNDING || bound.at(higher, higher).value() > value;
    return loosens
        && (value >= upper * (1 - ROUNDING) || together.system().cdf(value) >= confidence);
  }

  Verdict verdict(VerdictRule rule) {
    Verdict verdict =
        switch (rule) {
          case POSTERIOR -> Verdict.of(counts, posterior.system(), value, confidence);
          case ANYTIME -> new AnytimeRule(confidence).verdict(counts, value);
        };
    return vacuous && verdict == Verdict.MET ? Verdict.UNDECIDED : verdict;
  }

  /** The standing at counts that are only supposed, which may not loosen the bound. */
  BoundStanding supposing(Counts supposed, Posterior then) {
    if (supposed.equals(counts)) {
      return this;
    }
    BoundStanding own = of(bound, confidence, supposed, then);
    return new BoundStanding(
        bound, confidence, own.counts, then, Math.min(value, own.value), own.vacuous);
  }

  BoundStanding supposing(Counts supposed, Prior prior) {
    return supposed.equals(counts)
        ? this
        : supposing(supposed, Assessor.posterior(prior, supposed));
  }

  /** The probability that the system's pfd is within the bound. */
  double probability() {
    return posterior.system().cdf(value);
  }

  boolean met() {
    return verdict(bound.rule()) == Verdict.MET;
  }
}
