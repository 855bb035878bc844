package org.divmon.internal.monitor.assessment;

import java.util.OptionalLong;
import org.divmon.inference.AnytimeRule;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.FailureHistory;
import org.divmon.inference.ImpossibleCountsException;
import org.divmon.inference.Pfd;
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
  private final RecentResults<Goal, OptionalLong> cleanDemandsInAll = new RecentResults<>(64);
  private final RecentResults<Counts, Uppers> pastUppers = new RecentResults<>(1024);

  /** A bound, and the failures that stand against it. */
  private record Goal(double bound, long aOnly, long bOnly, long both) {}

  private record Uppers(double a, double b) {}

  Verdicts(Prior prior, double confidence) {
    this.prior = prior;
    this.confidence = confidence;
  }

  Assessment.Bound judge(Bound bound, Evidence evidence, Pfd system, Pfds estimates) {
    Counts counts = evidence.counts();
    BoundValue now = bound.at(estimates.a().upper(), estimates.b().upper());
    double value = now.value();
    double probability = system.cdf(value);
    Verdict verdict = Verdict.of(counts, system, value, confidence);
    Long firstViolatedAt = pastViolation(bound, evidence, value);
    if (firstViolatedAt == null && verdict == Verdict.VIOLATED) {
      firstViolatedAt = counts.demands();
    }
    return new Assessment.Bound(
        value,
        probability,
        verdict,
        probability >= confidence ? Long.valueOf(0) : demandsNeeded(counts, value),
        switch (verdict) {
          case MET -> 0;
          case UNDECIDED -> 1;
          case VIOLATED -> 2;
        },
        Math.min(LARGEST_E_VALUE, Math.exp(SequentialTest.logEValue(counts, value))),
        firstViolatedAt,
        prior.posterior(Counts.NONE).system().cdf(value) >= confidence
            && DirichletPrior.DEFAULT.posterior(counts).system().cdf(value) < confidence,
        bound.mean() ? HoldsFor.MEAN : HoldsFor.PAIR,
        bound.moves(),
        now.formula(),
        now.note(),
        VerdictRule.POSTERIOR,
        new AnytimeRule(confidence).verdict(counts, value));
  }

  /**
   * The total of clean demands that meets a bound depends only on the failures. So that total is
   * cached, and the clean demands so far are subtracted from it.
   */
  private @Nullable Long demandsNeeded(Counts counts, double bound) {
    OptionalLong inAll =
        cleanDemandsInAll.get(
            new Goal(bound, counts.aOnly(), counts.bOnly(), counts.both()),
            () -> cleanDemandsInAll(counts, bound));
    if (inAll.isPresent() && inAll.getAsLong() <= counts.ok()) {
      inAll = cleanDemandsInAll(counts, bound);
    }
    return inAll.isPresent() ? inAll.getAsLong() - counts.ok() : null;
  }

  private OptionalLong cleanDemandsInAll(Counts counts, double bound) {
    try {
      OptionalLong more = prior.demandsNeeded(counts, bound, confidence);
      return more.isPresent() ? OptionalLong.of(counts.ok() + more.getAsLong()) : more;
    } catch (ImpossibleCountsException noCleanDemandIsPossible) {
      return OptionalLong.empty();
    }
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
