package org.divmon.internal.testrig.trace;

import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading a trace. Where one is null, or the period is 0, it is worked out
 * from the trace.
 *
 * @param periodNanos the time between rows, for a trace with no time column
 * @param timeColumn a name, a number counted from 1, or {@link #NO_COLUMN}
 */
public record TraceSettings(
    long periodNanos,
    @Nullable String timeColumn,
    @Nullable TimeScale timeUnit,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark) {

  public static final TraceSettings DEFAULT = new TraceSettings(0, null, null, null, null);
  public static final String NO_COLUMN = "none";

  public TraceSettings {
    if (periodNanos != 0 && periodNanos < 1000) {
      throw new InputException("--period must be at least 1us");
    }
    if (NO_COLUMN.equals(timeColumn) && periodNanos == 0) {
      throw new InputException("--time-column none needs --period");
    }
  }

  public static TraceSettings period(long periodNanos) {
    return new TraceSettings(periodNanos, null, null, null, null);
  }
}
