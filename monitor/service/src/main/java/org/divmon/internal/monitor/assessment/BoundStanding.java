package org.divmon.internal.monitor.assessment;

import org.divmon.inference.AnytimeRule;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.Posterior;
import org.divmon.inference.Prior;
import org.divmon.inference.Verdict;
import org.divmon.internal.monitor.bound.Bound;
import org.divmon.internal.monitor.bound.VerdictRule;
import org.jspecify.annotations.Nullable;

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

  /**
   * The standing had the unknown demands been system failures, which may not loosen the bound. It
   * is null if they are more than counts can hold.
   */
  @Nullable BoundStanding hadFailed(long unknown, Prior prior) {
    if (unknown == 0) {
      return this;
    } else if (unknown < 0 || unknown > Counts.MOST_DEMANDS - counts.demands()) {
      return null;
    }
    Counts worst = counts.plus(new Counts(0, 0, 0, unknown));
    BoundStanding then = of(bound, confidence, worst, Assessor.posterior(prior, worst));
    return new BoundStanding(
        bound, confidence, worst, then.posterior, Math.min(value, then.value), then.vacuous);
  }

  Verdict verdict(VerdictRule rule) {
    Verdict verdict =
        switch (rule) {
          case POSTERIOR -> Verdict.of(counts, posterior.system(), value, confidence);
          case ANYTIME -> new AnytimeRule(confidence).verdict(counts, value);
        };
    return vacuous && verdict == Verdict.MET ? Verdict.UNDECIDED : verdict;
  }

  /** The verdict, which is met only if it is met at the worst standing too. */
  Verdict verdict(VerdictRule rule, @Nullable BoundStanding worst) {
    Verdict verdict = verdict(rule);
    return verdict == Verdict.MET && (worst == null || worst.verdict(rule) != Verdict.MET)
        ? Verdict.UNDECIDED
        : verdict;
  }
}
