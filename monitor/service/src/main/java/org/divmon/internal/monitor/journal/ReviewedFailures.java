package org.divmon.internal.monitor.journal;

import java.util.Comparator;
import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.inference.FailureHistory;
import org.divmon.internal.monitor.judge.Outcome;

/**
 * The judged system failures in their order, with each that a review counts at the time of that
 * review.
 */
final class ReviewedFailures implements FailureHistory {
  private final FailureHistory judged;
  private final long judgedFailures;
  private final List<SetReviews.Counted> reviewed;

  ReviewedFailures(FailureHistory judged, long judgedFailures, List<SetReviews.Counted> counted) {
    this.judged = judged;
    this.judgedFailures = judgedFailures;
    reviewed =
        counted.stream()
            .filter(each -> each.outcome() == Outcome.BOTH)
            .sorted(
                Comparator.comparingLong((SetReviews.Counted each) -> each.review().judged().both())
                    .thenComparingLong(each -> each.review().judged().demands()))
            .toList();
  }

  @Override
  public Counts at(long failure) {
    long earlier = 0;
    for (SetReviews.Counted each : reviewed) {
      Counts then = each.review().judged();
      long before = Math.min(then.both(), judgedFailures) + earlier;
      if (failure <= before) {
        break;
      } else if (failure <= before + each.demands()) {
        return new Counts(then.ok(), then.aOnly(), then.bOnly(), failure);
      }
      earlier += each.demands();
    }
    return judged.at(failure - earlier).plus(new Counts(0, 0, 0, earlier));
  }
}
