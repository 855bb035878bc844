package org.divmon.internal.testrig.trace;

import static org.divmon.internal.testrig.trace.DateTimeCell.NO_DAY;
import static org.divmon.internal.testrig.trace.TimeSource.DAY;

import java.nio.file.Files;
import java.util.Set;
import java.util.function.Supplier;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Turns dates into a count of days. Only differences between rows matter, so a date such as
 * 03/04/2025 needs no order until the date changes. Then the rest of the file is searched for a row
 * that settles it, and without one the trace is refused, unless both orders give the same result.
 */
final class Dates {
  private static final Set<Long> AUTUMN_MONTHS = Set.of(2L, 3L, 4L, 9L, 10L, 11L);

  private final Table table;
  private final int column;
  private final Supplier<Table> reopen;
  private final boolean orderGiven;
  private @Nullable DateOrder order;
  private boolean searched;
  private long fields = -1;
  private long days;
  private long epochDay;

  Dates(Table table, int column, @Nullable DateOrder order, Supplier<Table> reopen) {
    this.table = table;
    this.column = column;
    this.order = order;
    this.reopen = reopen;
    orderGiven = order != null;
  }

  /**
   * Days since the first row's date, or {@link DateTimeCell#NO_DAY}.
   *
   * @param clockStepNanos the change in the time of day since the last row
   */
  long days(DateTimeCell date, long clockStepNanos) {
    long next = date.fields();
    if (next == fields) {
      return days;
    }
    if (order == null) {
      order = settledBy(date);
    }
    if (order == null && fields >= 0 && !searched) {
      searched = true;
      order = search();
    }
    DateOrder known = date.evidentOrder == null ? order : date.evidentOrder;
    if (DateTimeCell.epochDay(next, known == null ? DateOrder.DMY : known) == NO_DAY) {
      return NO_DAY;
    }
    if (fields >= 0) {
      if (!orderGiven && date.shortYear && date.evidentOrder == null && next == fields + 1) {
        throw ambiguous("may begin with its year; give --date-order ymd, dmy or mdy");
      }
      long step = known == null ? stepInEitherOrder(next, clockStepNanos) : step(next, known);
      if (step == NO_DAY) {
        return NO_DAY;
      }
      days += step;
    }
    fields = next;
    epochDay = known == null ? 0 : DateTimeCell.epochDay(next, known);
    return days;
  }

  /** The last date in days since 1970; 0 while its day and month may be in either order. */
  long epochDay() {
    return epochDay;
  }

  /** Whether the last date is in a month when some country, north or south, sets clocks back. */
  boolean mayEndSummerTime() {
    return (order != DateOrder.MDY && AUTUMN_MONTHS.contains(fields / 10_000 % 10_000))
        || ((order == null || order == DateOrder.MDY)
            && AUTUMN_MONTHS.contains(fields / 100_000_000));
  }

  String describe() {
    if (order == null) {
      return "day and month in either order";
    }
    return switch (order) {
      case DMY -> "day first";
      case MDY -> "month first";
      case YMD -> "year first";
    };
  }

  private long step(long next, DateOrder under) {
    long before = DateTimeCell.epochDay(fields, under);
    return before == NO_DAY ? NO_DAY : DateTimeCell.epochDay(next, under) - before;
  }

  private long stepInEitherOrder(long next, long clockStepNanos) {
    long dayFirst = step(next, DateOrder.DMY);
    long monthFirst = step(next, DateOrder.MDY);
    boolean alike =
        dayFirst == monthFirst
            || (Math.min(dayFirst, monthFirst) > 0
                && Math.min(dayFirst, monthFirst) * DAY + clockStepNanos
                    > Recordings.LONGEST_STEP_NANOS);
    if (!alike) {
      throw ambiguous(
          "could have its day or its month first, and no row settles it; give --date-order dmy or --date-order mdy");
    }
    return dayFirst;
  }

  private @Nullable DateOrder search() {
    // A pipe cannot be read a second time.
    if (!Files.isRegularFile(table.file())) {
      return null;
    }
    DateTimeCell date = new DateTimeCell();
    try (Table ahead = reopen.get()) {
      while (ahead.next()) {
        DateOrder settled = ahead.parse(column, date) == 1 && date.hasDate ? settledBy(date) : null;
        if (settled != null) {
          return settled;
        }
      }
    }
    return null;
  }

  private static @Nullable DateOrder settledBy(DateTimeCell date) {
    if (date.evidentOrder != null) {
      return date.evidentOrder;
    } else if (date.first > 31) {
      return DateOrder.YMD;
    } else if (date.second > 12) {
      return DateOrder.MDY;
    }
    return date.first > 12 || date.dotted ? DateOrder.DMY : null;
  }

  private InputException ambiguous(String cause) {
    return table.error("the date in " + Cells.quote(table.text(column)) + " " + cause);
  }
}
