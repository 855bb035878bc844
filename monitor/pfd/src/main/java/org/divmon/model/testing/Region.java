package org.divmon.model.testing;

import java.util.List;
import org.divmon.model.InfeasibleException;

/**
 * Demands that are covered by exactly the same faults.
 *
 * @param faults the faults' positions in their list, counted from 0
 * @param q the probability that an operational demand is one of these
 * @param t the probability that a test demand is
 * @param tB the same for a second generator of tests, which only channel B may use
 */
public record Region(List<Integer> faults, double q, double t, double tB) {
  /** Checks the probabilities. */
  public Region {
    faults = faults.stream().distinct().toList();
    InfeasibleException.requireProbability("q", q);
    InfeasibleException.requireProbability("t", t);
    InfeasibleException.requireProbability("t_b", tB);
  }
}
