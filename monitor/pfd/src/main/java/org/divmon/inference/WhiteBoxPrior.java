package org.divmon.inference;

import java.util.List;
import java.util.OptionalLong;

/**
 * A prior on each channel and on their overlap, so that demands which only one channel missed count
 * towards diversity (after Littlewood, Popov and Strigini's white-box inference).
 *
 * <p>pA ~ Beta(a) and pB ~ Beta(b) independently, and pAB = L + u (U - L), with u ~ Beta(share), L
 * = max(0, pA + pB - 1) and U = min(pA, pB). The likelihood is multinomial. Posteriors come from
 * deterministic quadrature, within 0.1% in a mean and 0.5% in an upper limit.
 */
public final class WhiteBoxPrior implements Prior {
  /** Below this, a Beta has real weight on pfds too small for the quadrature's doubles. */
  public static final double LEAST_PARAMETER = 0.05;

  private static final double DEMANDS_TOLERANCE = 1e-6;

  private final Beta a;
  private final Beta b;
  private final Beta share;
  private final Posterior beforeAnyDemand;

  public WhiteBoxPrior(Beta a, Beta b, Beta share) {
    for (Beta each : List.of(a, b, share)) {
      Checks.that(
          Math.min(each.alpha(), each.beta()) >= LEAST_PARAMETER,
          "Beta parameters must be at least " + LEAST_PARAMETER);
    }
    this.a = a;
    this.b = b;
    this.share = share;
    this.beforeAnyDemand = new Marginals(a, b, integrate(Counts.NONE).system());
  }

  @Override
  public Posterior posterior(Counts counts) {
    return counts.demands() == 0 ? beforeAnyDemand : integrate(counts);
  }

  @Override
  public OptionalLong demandsNeeded(Counts counts, double bound, double confidence) {
    return new DemandSearch(then -> posterior(then).system(), counts, bound, confidence)
        .within(DEMANDS_TOLERANCE);
  }

  private Posterior integrate(Counts counts) {
    IntegrationRegion.Density density =
        (ok, aOnly, bOnly, both) -> logDensity(counts, ok, aOnly, bOnly, both);
    return new Marginals(
        new IntegratedPfd(IntegrationRegion.ofChannelA(density)),
        new IntegratedPfd(IntegrationRegion.ofChannelA(density.withChannelsSwapped())),
        new IntegratedPfd(IntegrationRegion.ofSystem(density)));
  }

  /** Up to a constant. It uses pAB - L = min(both, ok) and U - pAB = min(aOnly, bOnly). */
  private double logDensity(Counts counts, double ok, double aOnly, double bOnly, double both) {
    double logOk = log(ok, aOnly + bOnly + both);
    double logAOnly = log(aOnly, ok + bOnly + both);
    double logBOnly = log(bOnly, ok + aOnly + both);
    double logBoth = log(both, ok + aOnly + bOnly);
    double logRange = Math.log(Math.min(both, ok) + Math.min(aOnly, bOnly));
    return counts.ok() * logOk
        + counts.aOnly() * logAOnly
        + counts.bOnly() * logBOnly
        + counts.both() * logBoth
        + logDensity(a, aOnly + both, ok + bOnly)
        + logDensity(b, bOnly + both, ok + aOnly)
        + (share.alpha() - 1) * (Math.min(logBoth, logOk) - logRange)
        + (share.beta() - 1) * (Math.min(logAOnly, logBOnly) - logRange)
        - logRange;
  }

  private static double logDensity(Beta prior, double pfd, double rest) {
    return (prior.alpha() - 1) * log(pfd, rest) + (prior.beta() - 1) * log(rest, pfd);
  }

  /** ln(value), exact even near 1, where value = 1 - rest. Math.log1p is several times slower. */
  static double log(double value, double rest) {
    if (rest < 1e-5) {
      return -rest * (1 + rest * (0.5 + rest / 3));
    }
    return rest < 0.5 ? Math.log(1 - rest) * rest / (1 - (1 - rest)) : Math.log(value);
  }
}
