package org.divmon.internal.monitor.live;

/**
 * Limits the alarms of one cause that keeps coming back. The first {@value #FREE} are raised at
 * once. After that each waits twice as long as the last, so a year of chatter raises about 40.
 */
final class RepeatLimit {
  private static final int FREE = 20;
  private static final long FIRST_PAUSE_NANOS = 60_000_000_000L;

  /** A cause that has stayed away for so long is not chattering any more. */
  private static final long CALM_NANOS = 600_000_000_000L;

  private long raised;
  private long skipped;
  private long pauseNanos;
  private long raisedNanos;
  private long returnedNanos;

  /** Notes that the cause has come again. */
  void returned(long nowNanos) {
    if (nowNanos - returnedNanos >= CALM_NANOS) {
      raised = 0;
      pauseNanos = 0;
    }
    returnedNanos = nowNanos;
    skipped++;
  }

  boolean allows(long nowNanos) {
    return pauseNanos == 0 || nowNanos - raisedNanos >= pauseNanos;
  }

  /** Notes that the latest return is raised, and says how many before it were not. */
  long raise(long nowNanos) {
    raisedNanos = nowNanos;
    if (++raised >= FREE) {
      pauseNanos = Math.max(FIRST_PAUSE_NANOS, 2 * pauseNanos);
    }
    long before = skipped - 1;
    skipped = 0;
    return before;
  }
}
