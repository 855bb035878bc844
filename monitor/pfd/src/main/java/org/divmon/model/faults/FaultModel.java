package org.divmon.model.faults;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Faults that enter each version independently, and the pfds that follow from them. A {@link
 * FaultList} has disjoint failure regions; {@link #overlapping} takes any. Immutable.
 */
public sealed interface FaultModel permits FaultList, OverlappingFaults {
  /**
   * Faults whose failure regions may overlap. A version fails on a demand if it has any fault that
   * covers it. So a pair can fail through two different faults, and can be worse than a {@link
   * FaultList} of the same faults says.
   *
   * @param regions they take the place of each fault's q; demands that no fault covers may be left
   *     out
   */
  static FaultModel overlapping(List<Fault> faults, List<CoveredDemands> regions) {
    return new OverlappingFaults(faults, regions);
  }

  /** The faults, in the order given. */
  List<Fault> faults();

  /** Whether any fault is likelier in one channel than in the other. */
  default boolean forced() {
    return faults().stream().anyMatch(fault -> fault.pA() != fault.pB());
  }

  /** The pfd of a random version of channel A. */
  PfdDistribution versionA();

  /** The pfd of a random version of channel B. */
  PfdDistribution versionB();

  /** The pfd of a random pair. */
  PfdDistribution system();

  /**
   * The pair's {@link PfdDistribution#anyFault} over a version's; the smaller, the more diversity
   * gains. Under forced diversity the version is of the channel less likely to have a fault, which
   * gives the less favourable ratio. Empty if that channel cannot have one.
   */
  OptionalDouble riskRatio();

  /**
   * The same faults after a change of process that multiplies every p, in both channels, by one
   * factor (Popov and Strigini, DSN 2001, section 4.2.2).
   *
   * @throws org.divmon.model.InfeasibleException if the factor is negative, or takes a p above 1
   */
  FaultModel scaled(double factor);
}
