package org.divmon.internal.monitor.journal;

import org.divmon.internal.common.event.VoterEvent;
import org.jspecify.annotations.Nullable;

/**
 * One event of a board, as it arrived.
 *
 * @param payload whatever the event says beyond its time and state
 */
public record EventRow(
    String node, String boot, long sequence, long nanos, long state, @Nullable String payload) {
  public static EventRow of(VoterEvent event) {
    return new EventRow(
        "voter", event.boot(), event.sequence(), event.nanos(), event.state(), null);
  }
}
