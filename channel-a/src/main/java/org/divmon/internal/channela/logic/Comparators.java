package org.divmon.internal.channela.logic;

import java.util.List;

/** Runs every comparator in every scan, whether or not its function is armed (T12). */
final class Comparators {
  private final Bistable[] bistables;

  /** Element i is how many of the first i comparators are on, so a vote needs no loop. */
  private final int[] onBefore;

  Comparators(List<Bistable> bistables) {
    this.bistables = bistables.toArray(Bistable[]::new);
    onBefore = new int[bistables.size() + 1];
  }

  void step(Readings readings) {
    int on = 0;
    for (int i = 0; i < bistables.length; i++) {
      if (bistables[i].step(readings)) {
        on++;
      }
      onBefore[i + 1] = on;
    }
  }

  /** How many count as on in this scan, from index {@code from} up to but excluding {@code to}. */
  int countOn(int from, int to) {
    return onBefore[to] - onBefore[from];
  }
}
