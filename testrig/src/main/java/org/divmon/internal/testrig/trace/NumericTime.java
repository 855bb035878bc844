package org.divmon.internal.testrig.trace;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.LongStream;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.DecimalMark;
import org.divmon.internal.common.table.Table;
import org.jspecify.annotations.Nullable;

/** Time as a number of seconds or another unit, read in decimal so that 0.1 s is exact. */
final class NumericTime implements TimeSource, Table.CellParser {
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> 10 * power).limit(19).toArray();
  private static final long MOST_DIGITS = POWERS_OF_TEN[17];
  private static final long MILLISECOND = 1_000_000;

  /** Below this, the two roundings of a double together stay under a quarter of a nanosecond. */
  private static final double EXACT_IN_A_DOUBLE_NANOS = 1e15;

  private static final long SPREADSHEET_DAYS_TO_1970 = 25_569;

  /** A number that would be a date before 1973 is taken for the time since some start. */
  private static final long EARLIEST_CLOCK_NANOS = 100_000_000_000_000_000L;

  private final Table table;
  private final int column;
  private @Nullable TimeScale scale;
  private byte mark;
  private int scalePower;
  private boolean exactAsDouble = true;

  /** If no unit is given, it is guessed from the size of the first time. */
  NumericTime(Table table, int column, @Nullable TimeScale scale) {
    this.table = table;
    this.column = column;
    mark = (byte) (table.decimalMark(column) == DecimalMark.COMMA ? ',' : '.');
    if (scale != null) {
      useScale(scale);
    }
  }

  @Override
  public long read() {
    TimeScale unit = scale;
    if (unit == null) {
      double first = table.numberOrNaN(column);
      if (Double.isNaN(first)) {
        return UNREADABLE;
      }
      unit = useScale(guess(first));
    }
    if (unit.nanos > SECOND) {
      // Minutes, hours and days are seldom exact in decimal: 0.166667 min means 10 s.
      double millis = table.numberOrNaN(column) * (unit.nanos / 1e6);
      return Math.abs(millis) < LARGEST_NANOS / 1e6 ? Math.round(millis) * MILLISECOND : UNREADABLE;
    }
    if (exactAsDouble) {
      double exact = table.numberOrNaN(column) * (double) unit.nanos;
      if (Math.abs(exact) < EXACT_IN_A_DOUBLE_NANOS) {
        return (long) Math.rint(exact);
      }
      exactAsDouble = false;
    }
    long nanos = table.parse(column, this);
    return nanos == UNREADABLE ? readUnusual() : nanos;
  }

  @Override
  public long parse(byte[] bytes, int from, int to) {
    int first = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
    long digits = 0;
    int power = scalePower;
    boolean fraction = false;
    int at = first;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        if (fraction || bytes[at] != mark) {
          break;
        }
        fraction = true;
      } else if (digits < MOST_DIGITS) {
        digits = 10 * digits + digit;
        power -= fraction ? 1 : 0;
      } else {
        power += fraction ? 0 : 1;
      }
    }
    if (at - first <= (fraction ? 1 : 0)) {
      return UNREADABLE;
    }
    long nanos = at == to ? shift(digits, power) : withExponent(bytes, at, to, digits, power);
    return nanos != UNREADABLE && bytes[from] == '-' ? -nanos : nanos;
  }

  /** A Unix time is shown in UTC. */
  @Override
  public long clockNanos(long readNanos) {
    long nanos = scale == TimeScale.D ? readNanos - SPREADSHEET_DAYS_TO_1970 * DAY : readNanos;
    return nanos >= EARLIEST_CLOCK_NANOS ? nanos : NO_CLOCK;
  }

  @Override
  public int column() {
    return column;
  }

  @Override
  public String describe() {
    return Cells.quote(table.name(column)) + (scale == null ? "" : ", in " + scale.words);
  }

  private TimeScale useScale(TimeScale unit) {
    scale = unit;
    scalePower = (int) Math.round(Math.log10((double) unit.nanos));
    return unit;
  }

  /**
   * Guesses the unit from the first time. For dates since 1973, Unix times in seconds,
   * milliseconds, microseconds and nanoseconds lie in ranges that do not overlap.
   */
  private TimeScale guess(double first) {
    if (first >= 1e17 && first < 1e18) {
      throw table.error(
          "the time " + table.text(column) + " is in no known unit; give --time-unit");
    }
    if (first >= SPREADSHEET_DAYS_TO_1970 && first < 73_051 && looksLikeDayNumbers()) {
      throw table.error(
          "the time "
              + table.text(column)
              + " may be a spreadsheet's day number; give --time-unit d, or --time-unit s");
    }
    if (first >= 1e14) {
      return first >= 1e17 ? TimeScale.NS : TimeScale.US;
    }
    return first >= 1e11 ? TimeScale.MS : TimeScale.S;
  }

  /**
   * Whether the times look like a spreadsheet's day numbers: they have many decimals, and their
   * whole part hardly changes over the first rows.
   */
  private boolean looksLikeDayNumbers() {
    List<String> times = table.layout().preview(column);
    long wholeParts = times.stream().map(time -> time.split("[.,]", 2)[0]).distinct().count();
    return wholeParts <= 3
        && times.stream().anyMatch(time -> time.matches("\\d+[.,]\\d{4,}[1-9]\\d*"));
  }

  private long readUnusual() {
    BigDecimal number = table.decimal(column);
    if (number == null) {
      return UNREADABLE;
    }
    byte[] plain = number.toString().getBytes(StandardCharsets.US_ASCII);
    byte own = mark;
    mark = '.';
    long nanos = parse(plain, 0, plain.length);
    mark = own;
    return nanos;
  }

  private static long withExponent(byte[] bytes, int from, int to, long digits, int power) {
    int first =
        from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
    if ((bytes[from] | 0x20) != 'e' || first >= to || to - first > 4) {
      return UNREADABLE;
    }
    int exponent = 0;
    for (int at = first; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return UNREADABLE;
      }
      exponent = 10 * exponent + bytes[at] - '0';
    }
    return shift(digits, bytes[from + 1] == '-' ? power - exponent : power + exponent);
  }

  private static long shift(long digits, int power) {
    if (digits == 0 || power <= -POWERS_OF_TEN.length) {
      return 0;
    }
    if (power < 0) {
      return digits / POWERS_OF_TEN[-power];
    }
    if (power >= POWERS_OF_TEN.length || Math.multiplyHigh(digits, POWERS_OF_TEN[power]) != 0) {
      return UNREADABLE;
    }
    long nanos = digits * POWERS_OF_TEN[power];
    return nanos < 0 || nanos > LARGEST_NANOS ? UNREADABLE : nanos;
  }
}
