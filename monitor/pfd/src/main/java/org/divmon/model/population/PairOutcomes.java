package org.divmon.model.population;

import org.divmon.model.InfeasibleException;

/**
 * How two particular versions answer the demands, as counts or as weights.
 *
 * @param ok neither failed
 * @param aOnly only the first failed
 */
public record PairOutcomes(double ok, double aOnly, double bOnly, double both) {
  /** Checks that there are demands. */
  public PairOutcomes {
    InfeasibleException.requireNonNegative("ok", ok);
    InfeasibleException.requireNonNegative("a_only", aOnly);
    InfeasibleException.requireNonNegative("b_only", bOnly);
    InfeasibleException.requireNonNegative("both", both);
    if (ok + aOnly + bOnly + both == 0) {
      throw new InfeasibleException("ok", "a pair's four outcomes must not all be 0");
    }
  }

  /** The first version's pfd. */
  public double pfdA() {
    return (aOnly + both) / total();
  }

  /** The second version's pfd. */
  public double pfdB() {
    return (bOnly + both) / total();
  }

  /** The pfd of the pair as a 1-out-of-2 system. */
  public double pfd() {
    return both / total();
  }

  /** {@code pfd - pfdA pfdB}, as {@code both ok - aOnly bOnly} in shares (Salako 2012, B.4). */
  public double covariance() {
    return pfd() * (ok / total()) - (aOnly / total()) * (bOnly / total());
  }

  private double total() {
    return ok + aOnly + bOnly + both;
  }
}
