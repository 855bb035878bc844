package org.divmon.internal.common.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.common.error.InputException;

/** Durations such as {@code 10ms}, {@code 1.5s} or {@code 1h}. */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,18}(?:\\.\\d{1,18})?|\\.\\d{1,18}) ?([a-z]{1,3})");
  private static final long LONGEST_NANOS = 3650 * 86_400_000_000_000L;

  private record Unit(String symbol, long nanos) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("d", 86_400_000_000_000L),
          new Unit("h", 3_600_000_000_000L),
          new Unit("min", 60_000_000_000L),
          new Unit("s", 1_000_000_000L),
          new Unit("ms", 1_000_000L),
          new Unit("us", 1_000L),
          new Unit("ns", 1L));

  private Durations() {}

  /** Parses a duration of 0 to 3650 days. */
  public static long parseNanos(String text) {
    if (text.strip().equals("0")) {
      return 0;
    }
    Matcher form = FORM.matcher(text.strip());
    if (form.matches()) {
      String symbol = form.group(2).equals("m") ? "min" : form.group(2);
      for (Unit unit : UNITS) {
        if (unit.symbol().equals(symbol)) {
          BigDecimal nanos =
              new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit.nanos()));
          if (nanos.compareTo(BigDecimal.valueOf(LONGEST_NANOS)) > 0) {
            throw new InputException("\"" + text + "\" is longer than the limit of 3650d");
          }
          return nanos.longValue();
        }
      }
    }
    throw new InputException(
        "\""
            + text
            + "\" is no duration; write a number and a unit (us, ms, s, min, h, d), as in \"100ms\"");
  }

  /** Writes a duration in the largest unit that divides it. */
  public static String format(long nanos) {
    for (Unit unit : UNITS) {
      if (nanos != 0 && nanos % unit.nanos() == 0) {
        return nanos / unit.nanos() + unit.symbol();
      }
    }
    return "0s";
  }
}
