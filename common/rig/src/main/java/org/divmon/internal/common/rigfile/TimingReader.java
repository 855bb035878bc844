package org.divmon.internal.common.rigfile;

import org.divmon.internal.common.rig.Timing;

/** Reads and checks the times of a rig file. */
final class TimingReader {
  private static final long MILLISECOND = 1_000_000L;
  private static final long HOUR = 3_600_000 * MILLISECOND;

  private TimingReader() {}

  /** Reads the top table and {@code [timing]}. Defaults grow with a slow scan. */
  static Timing read(Section top) {
    Section more =
        top.section("timing")
            .allow("voter_scan", "hold", "supervision", "feedback", "watchdog", "bypass");
    long scan = top.durationNanos("scan", 10 * MILLISECOND);
    if (scan < MILLISECOND / 10 || scan > HOUR) {
      throw top.error("scan", "\"scan\" must be from 100us to 1h");
    }
    long voterScan = more.durationNanos("voter_scan", Math.min(MILLISECOND, scan / 4));
    if (voterScan < MILLISECOND / 100 || voterScan > scan / 4) {
      throw more.error("voter_scan", "\"voter_scan\" must be from 10us to a quarter of \"scan\"");
    }
    long tenth = 100 * MILLISECOND;
    return new Timing(
        scan,
        atLeast(top, "deadline", Math.max(tenth, 2 * scan), scan, "one scan"),
        atLeast(top, "rearm", Math.max(600 * tenth, scan), scan, "one scan"),
        voterScan,
        atLeast(more, "hold", Math.max(tenth, 2 * scan), 2 * scan, "two scans"),
        atLeast(more, "supervision", Math.max(tenth, 3 * scan), 2 * scan, "two scans"),
        atLeast(
            more, "feedback", Math.max(tenth / 2, 2 * voterScan), 2 * voterScan, "two voter scans"),
        atLeast(
            more,
            "watchdog",
            Math.max(250 * MILLISECOND, 4 * voterScan),
            4 * voterScan,
            "four voter scans"),
        atLeast(more, "bypass", HOUR, scan, "one scan"));
  }

  private static long atLeast(Section table, String key, long otherwise, long least, String words) {
    long nanos = table.durationNanos(key, otherwise);
    if (nanos < least) {
      throw table.error(key, "\"" + key + "\" must be at least " + words);
    }
    return nanos;
  }
}
