package org.divmon.internal.monitor.witness;

/** What to add to a channel's time to get the voter's: at least, most likely, and at most. */
record ClockOffset(long leastNanos, long likelyNanos, long mostNanos) {
  long errorNanos() {
    return mostNanos - leastNanos;
  }
}
