package org.divmon.model.faults;

import java.util.Optional;
import java.util.function.DoubleFunction;

/** A way to find the tails of a pfd's distribution. */
interface PfdTails {
  /** A pfd above a requirement by less than this share of it differs only by rounding. */
  double ROUNDING = 1e-12;

  /** Each value with its probability, unless there are more than this many or they are unknown. */
  Optional<Atoms> atoms(int most);

  /**
   * Brackets the least value that is exceeded with no more than a given probability. The function
   * may keep its work between calls, so it is for one thread.
   */
  DoubleFunction<LowAndHigh> quantiles();

  Compliance compliance(double requirement);
}
