package org.divmon.internal.channela.logic;

/** A signal's change is this scan's reading less the reading one window earlier (T6). */
final class RateWindow {
  private final double[] history;
  private int next;
  private boolean full;
  private double lastGood = Double.NaN;

  RateWindow(int scans) {
    history = new double[scans];
  }

  /** Records this scan's reading and returns the change, or NaN if the reading is bad (NaN). */
  double advance(double reading) {
    // A bad reading enters the history as the last good one, if there has been one (T7).
    if (!Double.isNaN(reading)) {
      lastGood = reading;
    } else if (Double.isNaN(lastGood)) {
      return Double.NaN;
    }
    // Scans before the first good reading count as having had it (T7). Slot 0 keeps that reading
    // until the history is full, which saves filling a long window within one scan.
    double earlier = history[next];
    history[next] = lastGood;
    if (!full) {
      earlier = history[0];
    }
    if (++next == history.length) {
      next = 0;
      full = true;
    }
    return reading - earlier;
  }
}
