package org.divmon.internal.monitor.bound;

/** A bound whose table chooses the always-valid rule. */
record AnytimeBound(Bound bound) implements Bound {
  @Override
  public String name() {
    return bound.name();
  }

  @Override
  public boolean mean() {
    return bound.mean();
  }

  @Override
  public boolean moves() {
    return bound.moves();
  }

  @Override
  public BoundValue at(double upperA, double upperB) {
    return bound.at(upperA, upperB);
  }

  @Override
  public VerdictRule rule() {
    return VerdictRule.ANYTIME;
  }
}
