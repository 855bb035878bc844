package org.divmon.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.divmon.model.faults.Fault;

/**
 * The exact fault-creation posterior, summed over all 4^n placings. A placing says of each of the n
 * faults whether it is in neither channel, in A, in B or in both. Sets of faults are bit masks.
 */
final class FaultEnumeration {
  /** Placings this far below the best, in logs, cannot show in a double's digits. */
  private static final double NEGLIGIBLE = 80;

  private final Counts counts;
  private final int all;
  private final double[] size;
  private final double[] logCommon;
  private final double[] logOnlyA;
  private final double[] logOnlyB;
  private final double[] logAbsent;
  private final double[] weightOfA;
  private final double[] weightOfB;
  private final double[] weightOfSystem;

  FaultEnumeration(List<Fault> faults, Counts counts) {
    this.counts = counts;
    all = (1 << faults.size()) - 1;
    size = sums(faults, Fault::q);
    logCommon = sums(faults, FaultPresence.BOTH::logChance);
    logOnlyA = sums(faults, FaultPresence.A_ONLY::logChance);
    logOnlyB = sums(faults, FaultPresence.B_ONLY::logChance);
    logAbsent = sums(faults, FaultPresence.NEITHER::logChance);
    for (int set = 0; set <= all; set++) {
      logCommon[set] += Logs.power(Math.log(size[set]), counts.both());
      logOnlyA[set] += Logs.power(Math.log(size[set]), counts.aOnly());
      logOnlyB[set] += Logs.power(Math.log(size[set]), counts.bOnly());
      logAbsent[set] += FaultPrior.logAllMissed(counts, size[all ^ set]);
    }
    weightOfA = new double[all + 1];
    weightOfB = new double[all + 1];
    weightOfSystem = new double[all + 1];
  }

  private static double[] sums(List<Fault> faults, ToDoubleFunction<Fault> term) {
    double[] sums = new double[1 << faults.size()];
    for (int set = 1; set < sums.length; set++) {
      Fault lowest = faults.get(Integer.numberOfTrailingZeros(set));
      sums[set] = sums[set & (set - 1)] + term.applyAsDouble(lowest);
    }
    return sums;
  }

  Posterior posterior() {
    double best = weigh(Double.POSITIVE_INFINITY);
    if (best == Logs.ZERO) {
      throw FaultPrior.impossible(counts);
    }
    weigh(best);
    return new Marginals(
        new DiscretePfd(size, weightOfA),
        new DiscretePfd(size, weightOfB),
        new DiscretePfd(size, weightOfSystem));
  }

  /** Adds each placing's weight relative to a log scale, and gives the greatest log weight. */
  private double weigh(double scale) {
    double best = Logs.ZERO;
    for (int common = 0; common <= all; common++) {
      for (int onlyA = all ^ common; onlyA >= 0; onlyA = nextSubset(onlyA, all ^ common)) {
        int free = all ^ common ^ onlyA;
        double partial = logCommon[common] + logOnlyA[onlyA];
        for (int onlyB = free; onlyB >= 0; onlyB = nextSubset(onlyB, free)) {
          double log = partial + logOnlyB[onlyB] + logAbsent[free ^ onlyB];
          if (log > best) {
            best = log;
          }
          if (log - scale > -NEGLIGIBLE) {
            double weight = Math.exp(log - scale);
            weightOfA[common | onlyA] += weight;
            weightOfB[common | onlyB] += weight;
            weightOfSystem[common] += weight;
          }
        }
      }
    }
    return best;
  }

  private static int nextSubset(int subset, int of) {
    return subset == 0 ? -1 : (subset - 1) & of;
  }
}
