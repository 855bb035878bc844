package org.divmon.internal.common.rig;

/** A protection channel, as the trip specification defines it. One thread uses it. */
public interface Channel {
  /** The reading of a signal that could not be read (T3). */
  int BAD = -1;

  /**
   * Runs one scan.
   *
   * @param counts one reading for each of {@link Rig#signals}, in order; not kept or changed
   */
  void step(int[] counts, long nowNanos);

  /** Whether it asks for a trip: from a cause until the hold time has passed (T16). */
  boolean tripped();

  /** False from a bad reading until the hold time has passed, when a trip proves nothing (T17). */
  boolean valid();

  /** Whether the function at this index of {@link Rig#trips} was tripped in the last scan (T13). */
  boolean functionTripped(int index);
}
