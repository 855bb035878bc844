package org.divmon.model.testing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.divmon.model.faults.Fault;

/**
 * What back-to-back testing leaves of a version's pfd if only a mismatch reveals a failure, and
 * versions that both fail always agree. The result is exact for disjoint regions. Where they
 * overlap, three steps each err upwards: the other version is taken as never fixed, a fault's
 * survival is bounded by a chord, and the faults that cover a region are added up.
 */
record MismatchTesting(List<Fault> faults, List<Region> regions, double detection, long tests) {

  double meanPfd(ToDoubleFunction<Fault> inThis, ToDoubleFunction<Fault> inOther) {
    double[] survival = survivals(inOther);
    double sum = 0;
    for (Region region : regions) {
      double untested = 0;
      double tested = 0;
      for (int fault : region.faults()) {
        double p = inThis.applyAsDouble(faults.get(fault));
        untested += (1 - untested) * p;
        tested += p * survival[fault];
      }
      sum += region.q() * Math.min(untested, tested);
    }
    return sum;
  }

  /**
   * A fault survives if the other version has it too. If not, a test can reveal it with a
   * probability between that of its own regions and that of all its regions, as the other version's
   * faults hide the shared ones. Survival is convex in that probability, so the chord lies above
   * it.
   */
  private double[] survivals(ToDoubleFunction<Fault> inOther) {
    double[] own = new double[faults.size()];
    double[] shared = new double[faults.size()];
    double[] hidden = new double[faults.size()];
    for (Region region : regions) {
      List<Integer> covering = region.faults();
      double[] anyLater = new double[covering.size() + 1];
      for (int i = covering.size() - 1; i >= 0; i--) {
        anyLater[i] = either(anyLater[i + 1], inOther.applyAsDouble(faults.get(covering.get(i))));
      }
      double anyEarlier = 0;
      for (int i = 0; i < covering.size(); i++) {
        int fault = covering.get(i);
        double[] kind = covering.size() == 1 ? own : shared;
        kind[fault] += region.t();
        hidden[fault] += region.t() * either(anyEarlier, anyLater[i + 1]);
        anyEarlier = either(anyEarlier, inOther.applyAsDouble(faults.get(fault)));
      }
    }
    double[] survival = new double[faults.size()];
    for (int i = 0; i < survival.length; i++) {
      double share = shared[i] == 0 ? 0 : hidden[i] / shared[i];
      double alone =
          share * Enumeration.survival(detection * own[i], tests)
              + (1 - share) * Enumeration.survival(detection * (own[i] + shared[i]), tests);
      survival[i] = either(inOther.applyAsDouble(faults.get(i)), alone);
    }
    return survival;
  }

  private static double either(double one, double other) {
    return one + (1 - one) * other;
  }
}
