package org.divmon.internal.monitor.assessment;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.divmon.inference.AnytimeRule;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.ImpossibleCountsException;
import org.divmon.inference.Prior;
import org.divmon.internal.monitor.bound.Bound;
import org.divmon.internal.monitor.bound.VerdictRule;
import org.jspecify.annotations.Nullable;

/** Finds how many more clean demands would meet a bound. Any thread may use it. */
final class CleanDemands {
  private static final int GROWTH = 4;

  /** How far above the least a number may be, where each posterior is costly. */
  private static final double COSTLY_TOLERANCE = 0.01;

  private final Prior prior;
  private final RecentResults<Goal, OptionalLong> totals = new RecentResults<>(256);
  private final RecentResults<Attempt, Boolean> attempts = new RecentResults<>(1024);

  /**
   * A bound, and what stands against it.
   *
   * @param okSoFar roughly the clean demands, for a moving bound: more of them can unmeet it
   */
  private record Goal(
      Bound bound, long aOnly, long bOnly, long both, Difference supposed, long okSoFar) {}

  private record Attempt(Bound bound, Counts counts, Difference supposed) {}

  /** What turns the present counts into supposed ones. */
  private record Difference(Counts removed, Counts added) {
    static Difference of(BoundStanding now, BoundStanding supposed) {
      return new Difference(
          EvidenceCounter.without(now.counts(), supposed.counts()),
          EvidenceCounter.without(supposed.counts(), now.counts()));
    }

    Counts appliedTo(Counts counts) {
      return EvidenceCounter.without(counts, removed).plus(added);
    }
  }

  CleanDemands(Prior prior) {
    this.prior = prior;
  }

  /**
   * The number that meets an undecided bound at all these supposed standings, or null if none
   * would. The first standing is searched, then the least hopeful; the others seldom need more.
   */
  @Nullable Long needed(BoundStanding now, List<BoundStanding> supposed) {
    Long most = needed(now, supposed.get(0));
    for (BoundStanding worst :
        supposed.stream()
            .skip(1)
            .sorted(Comparator.comparingDouble(BoundStanding::probability))
            .toList()) {
      if (most == null) {
        break;
      }
      if (!meetsAfter(most, now, Difference.of(now, worst))) {
        Long own = needed(now, worst);
        most = own == null || own > most ? own : most;
      }
    }
    return most;
  }

  /**
   * The number for one supposed standing. The total of clean demands that meets a bound depends
   * only on the failures. So that total is cached, and the clean demands so far are subtracted from
   * it.
   */
  private @Nullable Long needed(BoundStanding now, BoundStanding worst) {
    Counts counts = now.counts();
    Goal goal =
        new Goal(
            now.bound(),
            counts.aOnly(),
            counts.bOnly(),
            counts.both(),
            Difference.of(now, worst),
            now.bound().moves() ? Long.highestOneBit(counts.ok()) : 0);
    OptionalLong total = totals.get(goal, () -> total(now, worst));
    if (total.isPresent() && total.getAsLong() <= counts.ok()) {
      total = total(now, worst);
    }
    return total.isPresent() ? total.getAsLong() - counts.ok() : null;
  }

  /**
   * Clean demands tighten a moving bound, so what its present value needs is only where the search
   * starts. Every number given has been tried against the bound as it would then stand.
   */
  private OptionalLong total(BoundStanding now, BoundStanding worst) {
    OptionalLong atThisValue = atThisValue(worst);
    long most = Counts.MOST_DEMANDS - worst.counts().demands();
    if (atThisValue.isEmpty() || most == 0) {
      return OptionalLong.empty();
    }
    Difference supposed = Difference.of(now, worst);
    if (!now.bound().moves()
        && worst.counts().equals(now.counts())
        && atThisValue.getAsLong() > 0) {
      return OptionalLong.of(now.counts().ok() + atThisValue.getAsLong());
    }
    LongPredicate meets = more -> meetsAfter(more, now, supposed);
    long enough = Math.max(1, atThisValue.getAsLong());
    long tooFew = enough - 1;
    while (!meets.test(enough)) {
      if (enough == most) {
        return OptionalLong.empty();
      }
      tooFew = enough;
      enough = Math.min(most, GROWTH * enough + now.counts().demands());
    }
    double tolerance = prior instanceof DirichletPrior ? 0 : COSTLY_TOLERANCE;
    while (enough - tooFew > Math.max(1, (long) (tolerance * tooFew))) {
      long middle = tooFew + (enough - tooFew) / 2;
      if (meets.test(middle)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return OptionalLong.of(now.counts().ok() + enough);
  }

  private OptionalLong atThisValue(BoundStanding standing) {
    Counts counts = standing.counts();
    if (standing.bound().rule() == VerdictRule.ANYTIME) {
      return new AnytimeRule(standing.confidence()).demandsNeeded(counts, standing.value());
    }
    try {
      return prior.demandsNeeded(counts, standing.value(), standing.confidence());
    } catch (ImpossibleCountsException refuted) {
      return DirichletPrior.DEFAULT.demandsNeeded(counts, standing.value(), standing.confidence());
    }
  }

  private boolean meetsAfter(long more, BoundStanding now, Difference supposed) {
    if (more > Counts.MOST_DEMANDS - now.counts().demands() - supposed.added().demands()) {
      return false;
    }
    Counts counts = now.counts().plus(new Counts(more, 0, 0, 0));
    return attempts.get(
        new Attempt(now.bound(), counts, supposed),
        () -> {
          BoundStanding then =
              BoundStanding.of(
                  now.bound(), now.confidence(), counts, Assessor.posterior(prior, counts));
          return then.met() && then.supposing(supposed.appliedTo(counts), prior).met();
        });
  }
}
