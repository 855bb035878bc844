package org.divmon.internal.voter.logic;

import org.divmon.internal.common.rig.Timing;

/** Decides whether the voter was held up for long enough to doubt its times (V12) or trip (V10). */
public final class Lateness {
  private final long stallNanos;
  private final long markerStallNanos;
  private final long overdueNanos;
  private final long unfedLimitNanos;
  private boolean lastMarker;

  public Lateness(Timing timing) {
    stallNanos = timing.deadlineNanos() / 2;
    // A marker that is seen late lengthens the deadline, which would pass a slow channel.
    markerStallNanos = Math.max(timing.scanNanos(), timing.deadlineNanos() / 10);
    // By then a whole trip may have passed unseen, or the watchdog relay may have dropped out.
    overdueNanos = Math.min(timing.holdNanos(), timing.watchdogNanos() / 2);
    // Hold-ups add up between two rising edges. The last quarter is the margin for the relay.
    unfedLimitNanos = timing.watchdogNanos() - timing.watchdogNanos() / 4;
  }

  /** Sets {@code stalled} and {@code overdue} in a snapshot whose lines have just been read. */
  public void mark(VoterInputs in, long heldUpNanos, long unfedNanos) {
    in.stalled =
        heldUpNanos > stallNanos || (in.marker != lastMarker && heldUpNanos > markerStallNanos);
    in.overdue = heldUpNanos >= overdueNanos || tooLateToFeed(unfedNanos);
    lastMarker = in.marker;
  }

  /** Whether the watchdog relay may be about to open, so that an edge could close it again. */
  public boolean tooLateToFeed(long unfedNanos) {
    return unfedNanos >= unfedLimitNanos;
  }
}
