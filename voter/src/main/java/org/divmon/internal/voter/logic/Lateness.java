package org.divmon.internal.voter.logic;

import org.divmon.internal.common.rig.Timing;

/** Tells a real-time loop what the time since its last look at the wires may have hidden. */
public final class Lateness {
  private final long stallNanos;
  private final long markerStallNanos;
  private final long overdueNanos;
  private boolean lastMarker;

  public Lateness(Timing timing) {
    stallNanos = timing.deadlineNanos() / 2;
    // A marker that is seen late lengthens the deadline, which would pass a slow channel.
    markerStallNanos = Math.max(timing.scanNanos(), timing.deadlineNanos() / 10);
    // By then a whole trip may have passed unseen, or the watchdog relay may have dropped out.
    overdueNanos = Math.min(timing.holdNanos(), timing.watchdogNanos() / 2);
  }

  /** Sets {@code stalled} and {@code overdue} in a snapshot whose lines have just been read. */
  public void mark(VoterInputs in, long blindNanos) {
    in.stalled =
        blindNanos > stallNanos || (in.marker != lastMarker && blindNanos > markerStallNanos);
    in.overdue = blindNanos >= overdueNanos;
    lastMarker = in.marker;
  }
}
