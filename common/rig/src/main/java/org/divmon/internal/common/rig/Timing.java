package org.divmon.internal.common.rig;

/** The times of a rig. */
public record Timing(
    long scanNanos,
    long deadlineNanos,
    long rearmNanos,
    long voterScanNanos,
    long holdNanos,
    long supervisionNanos,
    long feedbackNanos,
    long watchdogNanos,
    long bypassNanos) {

  /** How long after the deadline a trip is still {@code late}, rather than {@code missed}. */
  public static final long LATE_NANOS = 60_000_000_000L;
}
