package org.divmon.internal.testrig.trace;

import org.divmon.internal.common.text.Durations;

/** Rows at a fixed period. */
final class PeriodTime implements TimeSource {
  private final long periodNanos;
  private long rows;

  PeriodTime(long periodNanos) {
    this.periodNanos = periodNanos;
  }

  @Override
  public long read() {
    return rows++ * periodNanos;
  }

  @Override
  public int column() {
    return -1;
  }

  @Override
  public String describe() {
    return "no column; one row every " + Durations.format(periodNanos);
  }
}
