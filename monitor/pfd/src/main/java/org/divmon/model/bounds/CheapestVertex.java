package org.divmon.model.bounds;

/**
 * Finds the set S and demand j that minimise {@code sum over S of p b + b_j sqrt(p_j (square -
 * P(S)))}, where {@code 0 <= square - P(S) <= p_j}, by branch and bound over the sets.
 */
final class CheapestVertex {
  private final Demands demands;
  private final double[] p;
  private final double[] b;
  private final double slack;
  private final int[] easiestFirst;
  private final int[] cheapestPartialFirst;

  /** The most probability that can still be placed once this many demands are decided. */
  private final double[] reach;

  private double least = Double.POSITIVE_INFINITY;
  private long bestSet;
  private int bestPartial;

  CheapestVertex(Demands demands, double[] b, double square) {
    this.demands = demands;
    this.p = demands.p;
    this.b = b;
    this.slack = 1e-14 * square;
    this.easiestFirst = demands.ascending(i -> b[i]);
    this.cheapestPartialFirst = demands.ascending(i -> b[i] * Math.sqrt(p[i]));
    this.reach = new double[p.length + 1];
    for (double probability : p) {
      reach[p.length] = Math.max(reach[p.length], probability);
    }
    for (int i = p.length - 1; i >= 0; i--) {
      reach[i] = reach[i + 1] + p[easiestFirst[i]];
    }
    extend(0, 0, square, 0);
  }

  /** The set, then the partial demand, then the rest. */
  int[] order() {
    return demands.order(bestSet, bestPartial);
  }

  private void extend(long set, int from, double left, double cost) {
    if (left <= reach[p.length] + slack) {
      complete(set, left, cost);
    }
    for (int i = from; i < p.length && left <= reach[i] + slack; i++) {
      int demand = easiestFirst[i];
      double costWithDemand = cost + p[demand] * b[demand];
      if (p[demand] <= left + slack && costWithDemand < least) {
        extend(set | 1L << demand, i + 1, left - p[demand], costWithDemand);
      }
    }
  }

  private void complete(long set, double left, double cost) {
    for (int j : cheapestPartialFirst) {
      if ((set >> j & 1) == 0 && left <= p[j] + slack) {
        double total = left <= slack ? cost : cost + b[j] * Math.sqrt(p[j] * left);
        if (total < least) {
          least = total;
          bestSet = set;
          bestPartial = j;
        }
        return;
      }
    }
  }
}
