package org.divmon.inference;

import org.divmon.model.faults.Fault;

/** Which channels hold a fault. */
enum FaultPresence {
  NEITHER,
  A_ONLY,
  B_ONLY,
  BOTH;

  double chance(Fault fault) {
    return switch (this) {
      case NEITHER -> (1 - fault.pA()) * (1 - fault.pB());
      case A_ONLY -> fault.pA() * (1 - fault.pB());
      case B_ONLY -> (1 - fault.pA()) * fault.pB();
      case BOTH -> fault.pBoth();
    };
  }

  double logChance(Fault fault) {
    return Math.log(chance(fault));
  }
}
