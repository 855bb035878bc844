package org.divmon.inference;

import java.util.OptionalLong;
import java.util.function.Function;

/**
 * Finds how many more clean demands meet a bound, from few posteriors, since each may be costly.
 * ln(-ln(1 - probability)) is nearly linear in the logarithm of all demands, so secant steps on
 * those scales close in quickly; bisection takes over where they stall.
 */
final class DemandSearch {
  private static final int SECANT_STEPS = 10;

  private final Function<Counts, Pfd> system;
  private final Counts counts;
  private final double bound;
  private final double confidence;

  DemandSearch(Function<Counts, Pfd> system, Counts counts, double bound, double confidence) {
    Checks.probability("the bound", bound);
    Checks.openProbability("the confidence", confidence);
    this.system = system;
    this.counts = counts;
    this.bound = bound;
    this.confidence = confidence;
  }

  /** The least number that is enough. */
  OptionalLong exactly() {
    return within(0);
  }

  /** A number that is enough, and above the least by at most this share. */
  OptionalLong within(double tolerance) {
    Attempt previous = attempt(0);
    if (previous.enough) {
      return OptionalLong.of(0);
    }
    long most = Counts.MOST_DEMANDS - counts.demands();
    long tooFew = 0;
    long enough = most + 1;
    double guess = (counts.both() - Math.log1p(-confidence)) / bound - counts.demands();
    for (int step = 0; enough - tooFew > margin(tooFew, tolerance); step++) {
      long margin = margin(tooFew, tolerance);
      Attempt latest = attempt(Math.max(tooFew + margin, Math.min(enough - margin, (long) guess)));
      if (latest.enough) {
        enough = latest.more;
      } else {
        tooFew = latest.more;
      }
      guess = secant(previous, latest);
      if (step >= SECANT_STEPS || !(guess >= tooFew - 1 && guess <= enough + 1)) {
        guess = enough > most ? 30.0 * (tooFew + counts.demands()) : middle(tooFew, enough);
      }
      previous = latest;
    }
    return enough > most ? OptionalLong.empty() : OptionalLong.of(enough);
  }

  private static long margin(long more, double tolerance) {
    return Math.max(1, (long) (tolerance * more));
  }

  private static double middle(long tooFew, long enough) {
    return Math.sqrt(Math.max((double) tooFew, enough / 30.0) * enough);
  }

  private double secant(Attempt first, Attempt second) {
    double offset = counts.demands() + 1.0;
    double slope =
        (second.excess - first.excess) / Math.log((offset + second.more) / (offset + first.more));
    return Double.isFinite(slope)
        ? (offset + second.more) * Math.exp(-second.excess / slope) - offset
        : Double.NaN;
  }

  private Attempt attempt(long more) {
    double probability = system.apply(counts.plusOk(more)).cdf(bound);
    return new Attempt(
        more,
        probability >= confidence,
        Math.log(Math.log1p(-probability) / Math.log1p(-confidence)));
  }

  private record Attempt(long more, boolean enough, double excess) {}
}
