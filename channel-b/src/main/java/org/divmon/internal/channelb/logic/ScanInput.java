package org.divmon.internal.channelb.logic;

/** Puts a signal's reading on one wire, and whether that reading is bad on another (T3). */
record ScanInput(int signal, int maxCount, int countWire, int badWire) {
  void evaluate(int[] wires, int[] counts) {
    int count = counts[signal];
    wires[countWire] = count;
    wires[badWire] = count < 0 || count > maxCount ? 1 : 0;
  }
}
