package org.divmon.internal.testrig.replay;

/**
 * Names one recording's findings by the first recording that held them, and by their time there.
 */
@FunctionalInterface
interface FindingNames {
  /** The hash of the first recording that reached this time. */
  String hashAt(long nanos);

  /** The lasting id for one that {@link TimedIds} gave. */
  default String of(String timedId) {
    return hashAt(TimedIds.nanos(timedId)) + ":" + timedId;
  }
}
