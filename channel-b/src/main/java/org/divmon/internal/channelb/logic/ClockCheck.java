package org.divmon.internal.channelb.logic;

/** Marks as faulty the first scan (T15) and any scan timed before the previous one (T18). */
final class ClockCheck implements Coil {
  private final int output;
  private boolean started;
  private long previousNanos;

  ClockCheck(int output) {
    this.output = output;
  }

  /**
   * Returns the time since the previous scan, which is all that the timers know of the clock. It
   * means nothing in the first scan, when no timer is running.
   */
  long evaluate(int[] wires, long nowNanos) {
    long intervalNanos = nowNanos - previousNanos;
    wires[output] = !started || intervalNanos < 0 ? 1 : 0;
    started = true;
    previousNanos = nowNanos;
    return intervalNanos;
  }

  @Override
  public int[] sources() {
    return new int[0];
  }

  @Override
  public int output() {
    return output;
  }
}
