package org.divmon.model.faults;

/**
 * How likely a pfd is to meet a requirement. Both sides are given, since a probability near 1
 * cannot show how small its complement is. For a sample, see {@link PfdDistribution#isSampled}.
 *
 * @param met {@code P(pfd <= requirement)}, never above the truth. It is 1 only if no pfd that can
 *     occur is above the requirement.
 * @param missed {@code P(pfd > requirement)}, never below the truth
 * @param error the most by which either can be too cautious; 0 if they are exact but for rounding
 */
public record Compliance(double requirement, double met, double missed, double error) {
  /** Stands for a probability that is above 0, but too small to compute with. */
  static final double LEAST = 1e-290;

  /** For a requirement that can be missed, with a probability that lies within the bracket. */
  static Compliance within(double requirement, LowAndHigh missed) {
    double high = Math.min(1, Math.max(LEAST, missed.high()));
    double met = 1 - high;
    // Near 1, rounding to the nearest number could drop much of the complement, or all of it.
    boolean roundedUp = high < 1e-9 && 1 - met < high;
    double error = high - Math.min(high, Math.max(0, missed.low()));
    return new Compliance(requirement, roundedUp ? Math.nextDown(met) : met, high, error);
  }
}
