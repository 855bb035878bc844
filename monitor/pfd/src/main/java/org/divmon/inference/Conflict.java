package org.divmon.inference;

import java.util.List;
import java.util.stream.Stream;

/**
 * A count of failures far out in a tail of the prior predictive distribution.
 *
 * <p>A prior that is too optimistic flatters the system, so it is reported sooner (a tail below 1%)
 * than one that is too pessimistic (below 0.1%).
 *
 * @param tooMany whether there were more failures than the prior expected, rather than fewer
 * @param probability what the prior gave to this count or a more extreme one
 */
public record Conflict(Part part, boolean tooMany, double probability) {
  private static final double TOO_MANY = 0.01;
  private static final double TOO_FEW = 0.001;
  private static final int STEPS_PER_DEVIATION = 8;
  private static final int DEVIATIONS = 10;

  /** Whose failures are counted. */
  public enum Part {
    A,
    B,
    SYSTEM
  }

  static List<Conflict> between(Posterior prior, Counts counts) {
    long demands = counts.demands();
    return Stream.of(
            of(Part.A, prior.a(), counts.failuresOfA(), demands),
            of(Part.B, prior.b(), counts.failuresOfB(), demands),
            of(Part.SYSTEM, prior.system(), counts.both(), demands))
        .flatMap(List::stream)
        .toList();
  }

  static List<Conflict> of(Part part, double atLeast, double atMost) {
    if (atLeast < TOO_MANY) {
      return List.of(new Conflict(part, true, atLeast));
    }
    return atMost < TOO_FEW ? List.of(new Conflict(part, false, atMost)) : List.of();
  }

  /** There are k or more failures in n if the k-th least of n uniform draws is below the pfd. */
  private static List<Conflict> of(Part part, Pfd prior, long failures, long demands) {
    long passes = demands - failures;
    return of(
        part,
        failures == 0
            ? 1
            : Math.max(0, 1 - below(prior, new Beta((double) failures, passes + 1.0))),
        passes == 0 ? 1 : below(prior, new Beta(failures + 1.0, (double) passes)));
  }

  /** P(pfd &le; draw), by the midpoint rule on the logit of the draw. */
  private static double below(Pfd pfd, Beta draw) {
    double centre = Math.log(draw.alpha() / draw.beta());
    double step = draw.logitDeviation() / STEPS_PER_DEVIATION;
    int last = DEVIATIONS * STEPS_PER_DEVIATION;
    double total = 0;
    double before = 0;
    for (int node = -last; node <= last; node++) {
      double after = node == last ? 1 : draw.cdf(Logit.inverse(centre + (node + 0.5) * step));
      total += (after - before) * pfd.cdf(Logit.inverse(centre + node * step));
      before = after;
    }
    return total;
  }
}
