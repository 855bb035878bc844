package org.divmon.internal.cli.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.text.Durations;

/** Finds the times in {@code [timing]} that are too long to be of use. No default is. */
final class SlowGuards {
  /** The default watchdog time. Relays are little quicker, however short the deadline. */
  private static final long ALWAYS_QUICK_NANOS = Duration.ofMillis(250).toNanos();

  private static final long LONGEST_BYPASS_NANOS = Duration.ofDays(3).toNanos();

  private SlowGuards() {}

  static List<String> warnings(Timing timing) {
    List<String> warnings = new ArrayList<>();
    long limitNanos = Math.max(ALWAYS_QUICK_NANOS, 10 * timing.deadlineNanos());
    String slow = "over ten times the deadline of " + Durations.format(timing.deadlineNanos());
    if (timing.supervisionNanos() > limitNanos) {
      warnings.add(
          tooLong("supervision", timing.supervisionNanos(), slow, "a dead channel goes unnoticed"));
    }
    if (timing.watchdogNanos() > limitNanos) {
      warnings.add(
          tooLong(
              "watchdog",
              timing.watchdogNanos(),
              slow,
              "a dead voter or a welded relay leaves the plant powered"));
    }
    if (timing.feedbackNanos() > limitNanos) {
      warnings.add(
          tooLong(
              "feedback",
              timing.feedbackNanos(),
              slow,
              "a relay that does not follow goes unnoticed"));
    }
    if (timing.holdNanos() > Math.max(limitNanos, timing.rearmNanos())) {
      warnings.add(
          tooLong(
              "hold",
              timing.holdNanos(),
              slow + " and longer than rearm",
              "after each trip no reset works and no new demand tests the channels"));
    }
    if (timing.bypassNanos() > LONGEST_BYPASS_NANOS) {
      warnings.add(
          tooLong(
              "bypass",
              timing.bypassNanos(),
              "over three days",
              "a forgotten key leaves the plant on one channel"));
    }
    return warnings;
  }

  private static String tooLong(String key, long nanos, String limit, String effect) {
    return "timing."
        + key
        + " is "
        + Durations.format(nanos)
        + ", "
        + limit
        + ": "
        + effect
        + " for that long";
  }
}
