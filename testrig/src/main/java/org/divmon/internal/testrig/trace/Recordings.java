package org.divmon.internal.testrig.trace;

import java.math.BigDecimal;
import java.util.List;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.Table;
import org.divmon.internal.common.text.Durations;

/** Divides a trace into recordings at long gaps, and counts time from the start of each. */
final class Recordings {
  static final long LONGEST_STEP_NANOS = TimeSource.HOUR;
  static final long LONGEST_SPAN_NANOS = 3650 * TimeSource.DAY;
  private static final long MICROSECOND = 1000;

  private final Table table;
  private final TimeSource source;
  private final boolean fromColumn;
  private long originNanos;
  private long rows;
  private long count;
  private long repeats;
  private long firstRepeatLine;
  private long firstGapLine;

  long nanos;
  boolean starts;

  Recordings(Table table, TimeSource source) {
    this.table = table;
    this.source = source;
    fromColumn = source.column() >= 0;
  }

  /**
   * Takes the current row's time. Returns false if the file ends within that time, so that the row
   * must be left out.
   */
  boolean advance(long timeNanos) {
    // An epoch time that has been through a double is off by up to an eighth of a microsecond.
    long nextNanos =
        Math.floorDiv(timeNanos - originNanos + MICROSECOND / 2, MICROSECOND) * MICROSECOND;
    starts = rows == 0 || (fromColumn && nextNanos - nanos > LONGEST_STEP_NANOS);
    if (starts) {
      originNanos = timeNanos;
      nextNanos = 0;
      firstGapLine = ++count == 2 ? table.line() : firstGapLine;
    } else if (nextNanos < nanos) {
      if (table.endsIn(source.column()) && table.dropIfCut()) {
        return false;
      }
      throw table.error(
          "time goes back by "
              + BigDecimal.valueOf(nanos - nextNanos, 9).stripTrailingZeros().toPlainString()
              + " s, to "
              + Cells.quote(table.text(source.column()))
              + "; sort the rows by time, or split the file here");
    } else if (nextNanos == nanos && repeats++ == 0) {
      firstRepeatLine = table.line();
    } else if (nextNanos > LONGEST_SPAN_NANOS) {
      throw table.error(
          "the recording is longer than the limit of " + Durations.format(LONGEST_SPAN_NANOS));
    }
    nanos = nextNanos;
    rows++;
    return true;
  }

  long rows() {
    return rows;
  }

  /** Adds the warnings, after the last row. */
  void finish(List<String> warnings) {
    if (repeats > 0) {
      warnings.add(
          table.file()
              + ":"
              + firstRepeatLine
              + ": "
              + repeats
              + " of "
              + rows
              + " rows repeat the time of the row before, and replace its values; if rows are evenly spaced, give --time-column none and --period");
    }
    if (count > 2 && 2 * count > rows) {
      warnings.add(
          table.file()
              + ":"
              + firstGapLine
              + ": most rows are over an hour apart, so each is a recording of its own; is --time-unit needed?");
    }
  }
}
