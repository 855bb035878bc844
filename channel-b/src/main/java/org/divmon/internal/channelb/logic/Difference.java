package org.divmon.internal.channelb.logic;

import java.util.Arrays;

/**
 * A shift register that gives a reading less the one a fixed number of scans earlier (T6, T7). Its
 * output means nothing while the reading is bad.
 */
final class Difference implements Coil {
  private final int countWire;
  private final int badWire;
  private final int output;
  private final int[] history;
  private int oldest;
  private int lastGood;
  private boolean primed;

  Difference(ScanInput input, int windowScans, int output) {
    this.countWire = input.countWire();
    this.badWire = input.badWire();
    this.history = new int[windowScans];
    this.output = output;
  }

  void evaluate(int[] wires) {
    if (wires[badWire] == 0) {
      lastGood = wires[countWire];
      if (!primed) {
        Arrays.fill(history, lastGood);
        primed = true;
      }
    }
    wires[output] = lastGood - history[oldest];
    history[oldest] = lastGood;
    oldest = oldest + 1 == history.length ? 0 : oldest + 1;
  }

  @Override
  public int[] sources() {
    return new int[] {countWire, badWire};
  }

  @Override
  public int output() {
    return output;
  }
}
