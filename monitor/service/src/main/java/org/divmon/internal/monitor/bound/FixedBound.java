package org.divmon.internal.monitor.bound;

/** A bound that the evidence does not change. */
record FixedBound(String name, boolean mean, BoundValue value) implements Bound {
  @Override
  public boolean moves() {
    return false;
  }

  @Override
  public BoundValue at(double upperA, double upperB) {
    return value;
  }
}
