package org.divmon.inference;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The scale ln(p / (1 - p)), on which probabilities near 0 and near 1 are equally well resolved.
 */
final class Logit {
  private static final double OF_SMALLEST = -700;
  private static final double OF_ONE = 40;
  private static final BrentSolver SOLVER = new BrentSolver(0, 1e-13, 0);

  private Logit() {}

  static double of(double probability) {
    return Math.log(probability / (1 - probability));
  }

  static double inverse(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** Where a rising function on [0, 1] reaches a level, searching outwards from a guess. */
  static double solve(DoubleUnaryOperator rising, double level, double guess, double logitStep) {
    DoubleUnaryOperator excess = logit -> rising.applyAsDouble(inverse(logit)) - level;
    double low = Math.max(OF_SMALLEST, Math.min(OF_ONE, of(guess)));
    double high = low;
    for (double step = logitStep; excess.applyAsDouble(low) > 0; step *= 2) {
      if (low == OF_SMALLEST) {
        return 0;
      }
      high = low;
      low = Math.max(OF_SMALLEST, low - step);
    }
    for (double step = logitStep; excess.applyAsDouble(high) < 0; step *= 2) {
      if (high > OF_ONE) {
        return 1;
      }
      low = high;
      high += step;
    }
    return inverse(SOLVER.findRoot(excess, low, high));
  }
}
