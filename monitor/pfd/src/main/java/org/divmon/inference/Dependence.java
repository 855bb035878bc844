package org.divmon.inference;

import java.util.Optional;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * How the channels' failures go together, from the counts alone. A posterior would not do: with no
 * common failure, its factor reflects only the prior.
 *
 * @param factor pAB / (pA pB), which is 1 under independence
 * @param commonCauseFraction pAB / min(pA, pB)
 * @param pValue Fisher's exact test, one-sided for positive association
 */
public record Dependence(double factor, double commonCauseFraction, double pValue) {
  private static final double NORMAL_FROM_VARIANCE = 1e9;
  private static final double NEGLIGIBLE = 1e-300;

  /** Empty while a channel has no failures. */
  public static Optional<Dependence> of(Counts counts) {
    double a = counts.failuresOfA();
    double b = counts.failuresOfB();
    double n = counts.demands();
    double both = counts.both();
    return a == 0 || b == 0
        ? Optional.empty()
        : Optional.of(
            new Dependence(both * n / (a * b), both / Math.min(a, b), tail(n, a, b, both)));
  }

  /**
   * The hypergeometric P(K &ge; both), from the ratios of neighbouring terms outwards from the
   * mode. The libraries' versions take only counts that fit an int.
   */
  private static double tail(double n, double a, double b, double both) {
    double variance = a * b / n * (1 - a / n) * (1 - b / n);
    if (variance > NORMAL_FROM_VARIANCE) {
      return Erfc.value((both - 0.5 - a * b / n) / Math.sqrt(2 * variance)) / 2;
    }
    double nearMode = Math.max(a + b - n, Math.floor(a * b / n));
    double total = 0;
    double tail = 0;
    double term = 1;
    for (double k = nearMode; term > NEGLIGIBLE; k++) {
      total += term;
      tail += k >= both ? term : 0;
      term *= (a - k) * (b - k) / ((k + 1) * (n - a - b + k + 1));
    }
    term = 1;
    for (double k = nearMode; term > NEGLIGIBLE; k--) {
      term *= k * (n - a - b + k) / ((a - k + 1) * (b - k + 1));
      total += term;
      tail += k > both ? term : 0;
    }
    return tail / total;
  }
}
