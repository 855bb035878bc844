package org.divmon.internal.channelb.logic;

/**
 * A timer that is on until the hold time has passed since its source was last on (T16, T17). The
 * source must be on whenever the clock goes back. It is, because such a scan is faulty (T18).
 */
final class OffDelay implements Coil {
  private final int source;
  private final long holdNanos;
  private final int output;
  private long remainingNanos;

  OffDelay(int source, long holdNanos, int output) {
    this.source = source;
    this.holdNanos = holdNanos;
    this.output = output;
  }

  void evaluate(int[] wires, long intervalNanos) {
    // It counts down because a stored time would look recent again once the clock wrapped (T18).
    remainingNanos = wires[source] != 0 ? holdNanos : Math.max(0, remainingNanos - intervalNanos);
    wires[output] = remainingNanos > 0 ? 1 : 0;
  }

  @Override
  public int[] sources() {
    return new int[] {source};
  }

  @Override
  public int output() {
    return output;
  }
}
