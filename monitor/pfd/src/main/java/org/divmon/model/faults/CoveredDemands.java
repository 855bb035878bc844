package org.divmon.model.faults;

import java.util.List;
import org.divmon.model.InfeasibleException;

/**
 * The demands that are covered by exactly these faults, and by no other.
 *
 * @param faults the faults' positions in their list, counted from 0
 * @param q the probability that a demand is one of these
 */
public record CoveredDemands(List<Integer> faults, double q) {
  /** Checks the probability. */
  public CoveredDemands {
    faults = faults.stream().distinct().toList();
    q = InfeasibleException.requireProbability("q", q);
  }
}
