package org.divmon.internal.monitor.reference;

import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;

/** A condition over its signals (T11), read strictly for R1 or generously for R2. */
final class Vote {
  private static final class Comparator {
    final Excursion excursion;
    final double onFrom;
    final double staysOnFrom;
    boolean on;

    Comparator(Excursion excursion, boolean generous) {
      this.excursion = excursion;
      onFrom = generous ? excursion.permittedFrom() : excursion.dueFrom();
      staysOnFrom = generous ? onFrom - excursion.hysteresis() : onFrom;
    }
  }

  private final Comparator[] comparators;
  private final int needed;
  private final boolean generous;

  Vote(Rig rig, Condition condition, boolean generous) {
    this.generous = generous;
    needed = condition.vote();
    comparators = new Comparator[condition.signals().size()];
    for (int i = 0; i < comparators.length; i++) {
      Excursion excursion = new Excursion(rig, condition, condition.signals().get(i), generous);
      comparators[i] = new Comparator(excursion, generous);
    }
  }

  /** Whether the condition holds in this scan. */
  boolean step(double[] values) {
    int votes = 0;
    for (Comparator comparator : comparators) {
      double past = comparator.excursion.step(values);
      if (Double.isNaN(past)) {
        votes += generous ? 1 : 0;
      } else {
        comparator.on = past >= (comparator.on ? comparator.staysOnFrom : comparator.onFrom);
        votes += comparator.on ? 1 : 0;
      }
    }
    return votes >= needed;
  }
}
