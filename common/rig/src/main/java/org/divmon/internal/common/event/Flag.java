package org.divmon.internal.common.event;

/** One bit of a {@link VoterState}. Outboxes and journals store these bits: never renumber them. */
public enum Flag {
  A_TRIPPED(0),
  A_ALIVE(1),
  A_VALID(2),
  A_BYPASSED(3),
  B_TRIPPED(4),
  B_ALIVE(5),
  B_VALID(6),
  B_BYPASSED(7),
  LATCHED(8),
  /** The feedback input shows the trip relay closed, so the plant may run. */
  RELAY_CLOSED(9),
  RELAY_FAULT(10),
  /** A trip is due. */
  MARKER(11),
  /** A trip is permitted. */
  PERMIT(12),
  /** The rig has a permit line at all. */
  PERMIT_WIRED(13),
  /** The plant cannot vouch for this demand, as on a recording's first row. */
  DOUBT(14),
  /** The voter was held up before this scan, so it does not know when its inputs changed. */
  STALLED(15);

  private final long mask;

  Flag(int bit) {
    mask = 1L << bit;
  }

  public boolean in(long state) {
    return (state & mask) != 0;
  }

  /** This flag's bit if it is set, otherwise 0. */
  public long when(boolean set) {
    return set ? mask : 0;
  }
}
