package org.divmon.internal.channela.logic;

import java.util.List;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;

/** A condition holds when at least {@code vote} of its comparators are on (T11). */
record Coincidence(int from, int to, int vote) {

  /** Appends the condition's comparators to the channel's list. */
  static Coincidence add(Condition condition, Rig rig, List<Bistable> comparators) {
    int from = comparators.size();
    for (int signal : condition.signals()) {
      comparators.add(new Bistable(condition, signal, rig));
    }
    return new Coincidence(from, comparators.size(), condition.vote());
  }

  boolean holds(Comparators comparators) {
    return comparators.countOn(from, to) >= vote;
  }
}
