package org.divmon.internal.common.link;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** The {@code timestamp} of every payload: RFC 3339, in UTC, to the millisecond. */
public final class Timestamps {
  private static final DateTimeFormatter FORM =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private static final long LATEST_MILLIS =
      Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();

  private Timestamps() {}

  /** The nearest time from 1970 to 9999, for one that was worked out from a wrong clock. */
  public static long clamp(long epochMillis) {
    return Math.max(0, Math.min(LATEST_MILLIS, epochMillis));
  }

  public static String format(long epochMillis) {
    return FORM.format(Instant.ofEpochMilli(epochMillis));
  }

  /** Reads a time with any offset, as epoch milliseconds. */
  public static long parse(String text) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC);
      if (time.getYear() >= 0 && time.getYear() <= 9999) {
        return time.toInstant().toEpochMilli();
      }
    } catch (DateTimeException malformed) {
      // Reported below, without the text.
    }
    throw new BadPayload("\"timestamp\" must be like 2025-10-31T08:30:00.000Z");
  }
}
