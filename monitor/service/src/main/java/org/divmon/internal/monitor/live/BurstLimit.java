package org.divmon.internal.monitor.live;

/** Allows a burst of something, and after that one a minute, so that chatter cannot fill a disk. */
final class BurstLimit {
  private static final long MINUTE_NANOS = 60_000_000_000L;

  private final long burst;

  /** The time until which those taken so far use up the allowed rate. */
  private long paidUntilNanos = Long.MIN_VALUE;

  BurstLimit(long burst) {
    this.burst = burst;
  }

  boolean allows(long nowNanos) {
    return Math.max(nowNanos, paidUntilNanos) - nowNanos < burst * MINUTE_NANOS;
  }

  void take(long nowNanos) {
    paidUntilNanos = Math.max(nowNanos, paidUntilNanos) + MINUTE_NANOS;
  }
}
