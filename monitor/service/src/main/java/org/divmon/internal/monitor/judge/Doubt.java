package org.divmon.internal.monitor.judge;

/** Why a demand's success cannot be counted. */
public enum Doubt {
  /** The plant raised its doubt line: the demand was there on a recording's first row. */
  FIRST_ROW,
  BYPASSED,
  DEAD,
  BAD_READING,
  /** A channel had been tripped since before a trip was permitted. */
  ALREADY_TRIPPED,
  NOT_RESET,
  SHORT_MARKER,
  LOST_EVENTS,
  VOTER_STALLED,
  /** The events end before the deadline does. */
  CUT_SHORT,
  /** A channel reported other trip settings than the rig file's. */
  OTHER_SETTINGS,
  /** The readings are the witness, and a channel's did not arrive. */
  NO_READINGS,
  /** The readings are the witness, and the clocks leave it open whether the answer was in time. */
  UNSURE_TIME
}
