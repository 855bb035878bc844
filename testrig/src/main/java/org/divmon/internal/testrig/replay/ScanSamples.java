package org.divmon.internal.testrig.replay;

/** The true values of one recording, as stretches of scans in which they do not change. */
public interface ScanSamples {
  /** Moves to the next stretch, if there is one. There is always a first. */
  boolean next();

  /** One value for each of the rig's signals, NaN if unknown. Valid until {@link #next}. */
  double[] values();

  /** The length of the stretch: at least 1. */
  long scans();
}
