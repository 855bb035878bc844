package org.divmon.internal.monitor.journal;

import org.divmon.internal.monitor.assessment.EvidenceCounter;
import org.divmon.internal.monitor.assessment.Total;

/** How long the voter ran, and for how much of that both channels' readings arrived. */
record TimeWatched(long watchedNanos, long ranNanos) {
  static final TimeWatched NONE = new TimeWatched(0, 0);

  TimeWatched {
    if (watchedNanos < 0 || watchedNanos > ranNanos) {
      throw new IllegalArgumentException(
          "the time watched must be from 0 to the time that the voter ran");
    }
  }

  /** What two reports of one boot say together. Each counts from the boot's start. */
  TimeWatched furthest(TimeWatched other) {
    return new TimeWatched(
        Math.max(watchedNanos, other.watchedNanos), Math.max(ranNanos, other.ranNanos));
  }

  void addTo(EvidenceCounter counter) {
    counter.add(Total.WATCHED_NANOS, watchedNanos);
    counter.add(Total.RAN_NANOS, ranNanos);
  }
}
