package org.divmon.internal.monitor.assessment;

import java.util.OptionalLong;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.FailureHistory;
import org.divmon.inference.Posterior;
import org.divmon.inference.Prior;
import org.divmon.inference.SequentialTest;
import org.divmon.inference.Verdict;
import org.divmon.internal.monitor.assessment.Assessment.Pfds;
import org.divmon.internal.monitor.bound.Bound;
import org.divmon.internal.monitor.bound.BoundValue;
import org.divmon.internal.monitor.bound.VerdictRule;
import org.jspecify.annotations.Nullable;

/** Judges bounds under one prior. Any thread may use it. */
final class Verdicts {
  /** Caps the e-value. JSON would have null for infinity, which a user's alert rule would miss. */
  private static final double LARGEST_E_VALUE = 1e300;

  private final Prior prior;
  private final double confidence;
  private final CleanDemands cleanDemands;
  private final RecentResults<Counts, Uppers> pastUppers = new RecentResults<>(1024);

  private record Uppers(double a, double b) {}

  Verdicts(Prior prior, double confidence) {
    this.prior = prior;
    this.confidence = confidence;
    this.cleanDemands = new CleanDemands(prior);
  }

  Assessment.Bound judge(Bound bound, Evidence evidence, Posterior posterior, Pfds estimates) {
    Counts counts = evidence.counts();
    BoundValue now = bound.at(estimates.a().upper(), estimates.b().upper());
    double value = now.value();
    BoundStanding standing = BoundStanding.of(bound, confidence, counts, posterior);
    BoundStanding worst = standing.hadFailed(evidence.unknown(), prior);
    Verdict verdict = standing.verdict(bound.rule(), worst);
    Long demandsNeeded =
        switch (verdict) {
          case MET -> Long.valueOf(0);
          case UNDECIDED -> worst == null ? null : cleanDemands.needed(standing, worst);
          // More testing is no answer to a violation, so no number is offered.
          case VIOLATED -> null;
        };
    Long firstViolatedAt = pastViolation(bound, evidence, value);
    if (firstViolatedAt == null && verdict == Verdict.VIOLATED) {
      firstViolatedAt = counts.demands();
    }
    return new Assessment.Bound(
        value,
        posterior.system().cdf(value),
        verdict,
        demandsNeeded,
        switch (verdict) {
          case MET -> 0;
          case UNDECIDED -> 1;
          case VIOLATED -> 2;
        },
        Math.min(LARGEST_E_VALUE, Math.exp(SequentialTest.logEValue(counts, value))),
        firstViolatedAt,
        bound.rule() == VerdictRule.POSTERIOR
            && prior.posterior(Counts.NONE).system().cdf(value) >= confidence
            && DirichletPrior.DEFAULT.posterior(counts).system().cdf(value) < confidence,
        bound.mean() ? HoldsFor.MEAN : HoldsFor.PAIR,
        bound.moves(),
        now.formula(),
        now.noting(
                verdict == Verdict.UNDECIDED
                    ? whyNotMet(standing, evidence.unknown(), demandsNeeded)
                    : null)
            .note(),
        bound.rule(),
        standing.verdict(VerdictRule.ANYTIME, worst));
  }

  /** What keeps an undecided bound from being met, where it is not just too few demands. */
  private static @Nullable String whyNotMet(
      BoundStanding standing, long unknown, @Nullable Long demandsNeeded) {
    if (standing.vacuous()) {
      return "it cannot count as met: it loosens as failures come, and would hold even if the channels always failed together";
    } else if (standing.verdict(standing.bound().rule()) == Verdict.MET) {
      return "it is not met, because it would not be met had "
          + Figures.count(unknown, "unknown demand")
          + " failed";
    } else if (demandsNeeded == null) {
      return standing.bound().moves() && unknown == 0
          ? "clean demands cannot meet it, because they tighten it too"
          : null;
    }
    return unknown == 0
        ? null
        : "the demands needed allow for "
            + Figures.count(unknown, "unknown demand")
            + " having failed";
  }

  private @Nullable Long pastViolation(Bound bound, Evidence evidence, double value) {
    FailureHistory history = evidence.failures();
    if (history == null) {
      return null;
    }
    OptionalLong first =
        new SequentialTest(confidence)
            .firstRejection(
                history,
                evidence.counts().both(),
                then -> bound.moves() ? valueAt(bound, then) : value);
    return first.isPresent() ? first.getAsLong() : null;
  }

  private double valueAt(Bound bound, Counts counts) {
    Uppers uppers =
        pastUppers.get(
            counts,
            () -> {
              Posterior then = Assessor.posterior(prior, counts);
              return new Uppers(then.a().quantile(confidence), then.b().quantile(confidence));
            });
    return bound.at(uppers.a, uppers.b).value();
  }
}
