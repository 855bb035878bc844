package org.divmon.internal.monitor.witness;

import org.divmon.internal.common.rig.Timing;

/** What the witness allows for the three clocks, and for messages that are late. */
record Allowances(Timing timing) {
  /** The quickest messages of two boards are taken to differ in their delay by less than this. */
  static final long NETWORK_NANOS = 200_000_000L;

  /** Up to this much, a trip line that seems slow is put down to the network. */
  static final long USUAL_NETWORK_NANOS = 20_000_000L;

  /** How long a batch waits for one that should have come before it. */
  static final long REORDER_NANOS = 600_000_000L;

  /** How long it waits at most for a channel to send again what the monitor was away for. */
  static final long RESEND_NANOS = 5_000_000_000L;

  long scanNanos() {
    return timing.scanNanos();
  }

  long deadlineNanos() {
    return timing.deadlineNanos();
  }

  /** The usual time from the start of a channel's scan until the voter has seen its trip line. */
  long wireNanos() {
    return Math.min(scanNanos() / 2, 10_000_000L) + timing.voterScanNanos();
  }

  /**
   * How much sooner one channel may see a change than the other, as their scans are not in step.
   */
  long leadNanos() {
    return 2 * scanNanos();
  }

  /** How long after a trip the relay may take to open, as the judge allows it. */
  long relayNanos() {
    return timing.feedbackNanos() + timing.voterScanNanos();
  }

  /** How long readings are awaited while a failure may be waiting for them. */
  long shortWaitNanos() {
    return 1_200_000_000L + 5 * scanNanos();
  }

  /** How long readings are awaited otherwise. */
  long longWaitNanos() {
    return 5_000_000_000L + 5 * scanNanos();
  }
}
