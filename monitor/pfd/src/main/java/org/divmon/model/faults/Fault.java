package org.divmon.model.faults;

import org.divmon.model.InfeasibleException;

/**
 * A mistake that developers may make.
 *
 * @param pA the probability that a version of channel A has it
 * @param pB the same for channel B, which differs only under forced diversity
 * @param q the probability that a demand hits its failure region
 */
public record Fault(String name, double pA, double pB, double q) {
  /** Checks the probabilities. */
  public Fault {
    boolean forced = Double.compare(pA, pB) != 0;
    pA = InfeasibleException.requireProbability(forced ? "p_a" : "p", pA);
    pB = InfeasibleException.requireProbability(forced ? "p_b" : "p", pB);
    q = InfeasibleException.requireProbability("q", q);
  }

  /** A fault that is as likely in one channel as in the other. */
  public Fault(String name, double p, double q) {
    this(name, p, p, q);
  }

  Fault scaled(double factor) {
    InfeasibleException.requireNonNegative("scale", factor);
    double most = factor * Math.max(pA, pB);
    if (most > 1 + 1e-12) {
      throw new InfeasibleException(
          "scale",
          "a scale of %s would give fault \"%s\" a probability of %s, which is above 1",
          factor,
          name,
          most);
    }
    return new Fault(name, Math.min(1, factor * pA), Math.min(1, factor * pB), q);
  }

  /** The probability that both channels have it. */
  public double pBoth() {
    return pA * pB;
  }
}
