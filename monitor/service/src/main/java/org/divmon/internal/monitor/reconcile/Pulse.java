package org.divmon.internal.monitor.reconcile;

/** One rise and fall of the marker, on the clock of the node that recorded it. */
abstract class Pulse {
  static final long STILL_UP = 1L << 62;

  final String boot;
  final long nanos;

  /** The node's wall clock at the rise. */
  final long epochMillis;

  long fallNanos = STILL_UP;

  Pulse(String boot, long nanos, long epochMillis) {
    this.boot = boot;
    this.nanos = nanos;
    this.epochMillis = epochMillis;
  }

  /** How far a time is from the time in which the marker was up. */
  long distanceNanos(long otherNanos) {
    return Math.max(0, Math.max(nanos - otherNanos, otherNanos - fallNanos));
  }
}
