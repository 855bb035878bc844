package org.divmon.internal.common.event;

/**
 * The voter's whole state at one time. It holds until the next event.
 *
 * @param boot names one run of the voter's process
 * @param sequence counts a boot's events from 1; a gap means lost events
 * @param nanos since the boot's first scan, on the voter's monotonic clock
 * @param state a {@link VoterState}
 */
public record VoterEvent(String boot, long sequence, long nanos, long state) {
  public boolean has(Flag flag) {
    return flag.in(state);
  }

  /** Unique among all events of all boots. */
  public String id() {
    return boot + ":" + sequence;
  }
}
