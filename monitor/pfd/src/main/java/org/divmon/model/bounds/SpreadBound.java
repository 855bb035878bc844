package org.divmon.model.bounds;

import org.divmon.model.InfeasibleException;

/**
 * Limits on how much the pfd varies between pairs, where no fault is likelier than {@code pMax}
 * (Popov and Strigini, DSN 2001). Faults are independent and their failure regions disjoint.
 *
 * @param pfd1 the mean pfd of a version
 * @param sd1 the standard deviation of the pfd between versions
 * @param z how many standard deviations to add to the mean
 */
public record SpreadBound(double pMax, double pfd1, double sd1, double z) {
  /** Checks that a population can have these moments. */
  public SpreadBound {
    InfeasibleException.requireProbability("p_max", pMax);
    InfeasibleException.requireProbability("pfd1", pfd1);
    InfeasibleException.requireNonNegative("sd1", sd1);
    InfeasibleException.requireNonNegative("z", z);
    double most = Math.sqrt(pfd1 * (1 - pfd1));
    if (Methodology.exceeds(sd1, most)) {
      throw new InfeasibleException(
          "sd1", "sd1 = %s must be at most sqrt(pfd1 * (1 - pfd1)) = %s", sd1, most);
    }
  }

  /** The factor {@code g = sqrt(pMax (1 + pMax))}. */
  public double factor() {
    return Math.sqrt(pMax * (1 + pMax));
  }

  /** The standard deviation between pairs is at most {@code g sd1}. */
  public double sd2() {
    return factor() * sd1;
  }

  /** {@code mean2 + z sd2} is at most {@code pMax pfd1 + z g sd1}. */
  public double fromMoments() {
    return pMax * pfd1 + z * sd2();
  }

  /** It is also at most {@code g (pfd1 + z sd1)}, which needs only a version's own limit. */
  public double fromVersionLimit() {
    return factor() * (pfd1 + z * sd1);
  }
}
