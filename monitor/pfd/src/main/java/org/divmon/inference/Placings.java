package org.divmon.inference;

import java.util.List;
import org.divmon.model.faults.Fault;

/**
 * Placings of the faults so far, in rising order of one pfd. A sample handles millions of them, so
 * they lie in arrays.
 */
final class Placings {
  /** The presences of a fault that add to the pfd. */
  private final List<FaultPresence> adding;

  /** The sizes of each placing's regions of each kind. */
  final double[] common;

  final double[] onlyA;
  final double[] onlyB;
  final double[] pfd;

  /** The log of each placing's weight before any demand. */
  final double[] logWeight;

  private int filled;

  private Placings(List<FaultPresence> adding, int count) {
    this.adding = adding;
    common = new double[count];
    onlyA = new double[count];
    onlyB = new double[count];
    pfd = new double[count];
    logWeight = new double[count];
  }

  /** The one placing of no faults, for the pfd to which these presences add. */
  static Placings start(List<FaultPresence> adding) {
    return new Placings(adding, 1);
  }

  int count() {
    return pfd.length;
  }

  /**
   * The placings with one more fault. Thinning moves weight between neighbours, so in their order
   * it barely disturbs the pfd.
   */
  Placings with(Fault fault) {
    FaultPresence[] presences = FaultPresence.values();
    double[] logChances = new double[presences.length];
    boolean[] adds = new boolean[presences.length];
    for (int kind = 0; kind < presences.length; kind++) {
      logChances[kind] = presences[kind].logChance(fault);
      adds[kind] = adding.contains(presences[kind]);
    }
    double q = fault.q();
    Placings grown = new Placings(adding, presences.length * count());
    // The placings whose pfd stays are in order, and so are those whose pfd grows: merge the two.
    int staying = 0;
    int growing = 0;
    while (growing < count()) {
      boolean grows = staying == count() || pfd[growing] + q < pfd[staying];
      int old = grows ? growing++ : staying++;
      for (int kind = 0; kind < presences.length; kind++) {
        if (adds[kind] == grows) {
          int child = grown.copy(this, old, logChances[kind]);
          grown.pfd[child] += grows ? q : 0;
          grown.common[child] += presences[kind] == FaultPresence.BOTH ? q : 0;
          grown.onlyA[child] += presences[kind] == FaultPresence.A_ONLY ? q : 0;
          grown.onlyB[child] += presences[kind] == FaultPresence.B_ONLY ? q : 0;
        }
      }
    }
    return grown;
  }

  /** Those that were drawn, each weighted by one over its chance of that. */
  Placings keeping(boolean[] drawn, double[] chances) {
    int count = 0;
    for (boolean kept : drawn) {
      count += kept ? 1 : 0;
    }
    Placings survivors = new Placings(adding, count);
    for (int index = 0; index < drawn.length; index++) {
      if (drawn[index]) {
        survivors.copy(this, index, -Math.log(chances[index]));
      }
    }
    return survivors;
  }

  /** Several runs' placings as one sample, which is in no order. */
  static Placings pooled(List<Placings> runs) {
    Placings all = new Placings(runs.get(0).adding, runs.stream().mapToInt(Placings::count).sum());
    for (Placings run : runs) {
      for (int index = 0; index < run.count(); index++) {
        all.copy(run, index, 0);
      }
    }
    return all;
  }

  private int copy(Placings from, int index, double logFactor) {
    common[filled] = from.common[index];
    onlyA[filled] = from.onlyA[index];
    onlyB[filled] = from.onlyB[index];
    pfd[filled] = from.pfd[index];
    logWeight[filled] = from.logWeight[index] + logFactor;
    return filled++;
  }
}
