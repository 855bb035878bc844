package org.divmon.internal.common.link;

import java.util.Locale;

/** What tells the monitor that a live rig has a demand. */
public enum DemandWitness {
  /** The plant's marker line, at the voter. */
  MARKER,
  /** The reference, run over the readings that each channel sends. */
  READINGS;

  /** The word for it in the rig file, in a set's basis and in messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
