package org.divmon.internal.monitor.judge;

import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.jspecify.annotations.Nullable;

/**
 * A time of which the events say nothing, because the voter was held up or dead, or they were lost.
 *
 * @param before null if the judge has had no earlier event
 */
record Gap(@Nullable VoterEvent before, VoterEvent after, long lostEvents) {
  /**
   * For the plant to run and stop again, the voter resets, the relay closes and the voter trips.
   */
  private static final int EVENTS_OF_A_RUN = 3;

  /** Whether the times on both sides are from one clock. */
  boolean timed() {
    return before != null && before.boot().equals(after.boot()) && before.nanos() <= after.nanos();
  }

  /** Whether the records prove that the plant had no power all the while. */
  boolean plantStayedOff() {
    return before != null
        && before.has(Flag.LATCHED)
        && !before.has(Flag.RELAY_CLOSED)
        && !after.has(Flag.RELAY_CLOSED)
        && (timed() || after.sequence() == 1)
        && lostEvents < EVENTS_OF_A_RUN;
  }

  /** Whether too few events were lost for the trip relay to have opened and closed again. */
  boolean relayStayedClosed() {
    return before != null
        && timed()
        && before.has(Flag.RELAY_CLOSED)
        && after.has(Flag.RELAY_CLOSED)
        && lostEvents < EVENTS_OF_A_RUN;
  }

  /** The earliest time at which anything that it hides may have happened. */
  long startNanos() {
    return before != null && timed() ? before.nanos() : Long.MIN_VALUE;
  }

  /** The earliest time from which the plant may have run with a trip due. */
  long earliestDueNanos() {
    return plantStayedOff() ? after.nanos() : startNanos();
  }
}
