package org.divmon.internal.channelb.logic;

/** A comparator, which turns on at one limit (T4 to T6, T8) and stays on as far as another (T9). */
final class Threshold implements Coil {
  private final int valueWire;
  private final int badWire;
  private final int output;
  private final int sign;
  private final int pickUpCounts;
  private final int holdInCounts;
  private boolean on;

  Threshold(int valueWire, int badWire, Limits limits, int output) {
    this.valueWire = valueWire;
    this.badWire = badWire;
    this.output = output;
    this.sign = limits.sign();
    this.pickUpCounts = limits.pickUpCounts();
    this.holdInCounts = limits.holdInCounts();
  }

  void evaluate(int[] wires) {
    if (wires[badWire] != 0) {
      // A bad reading counts as on, and leaves the remembered state unchanged (T10).
      wires[output] = 1;
      return;
    }
    on = sign * wires[valueWire] >= (on ? holdInCounts : pickUpCounts);
    wires[output] = on ? 1 : 0;
  }

  @Override
  public int[] sources() {
    return new int[] {valueWire, badWire};
  }

  @Override
  public int output() {
    return output;
  }
}
