package org.divmon.internal.monitor.plot;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A stretch of the capture's time, from the left of a plot to its right. */
record TimeAxis(long fromNanos, long untilNanos, double left, double right) {
  private static final long SECOND_NANOS = 1_000_000_000L;

  /** Steps that are round on a clock, for where ten seconds are too few. */
  private static final List<Long> CLOCK_STEPS_SECONDS =
      List.of(15L, 30L, 60L, 120L, 300L, 600L, 900L, 1800L, 3600L, 7200L, 21_600L, 86_400L);

  record Tick(double x, String label) {}

  double at(long nanos) {
    return counted(0).at((double) nanos);
  }

  boolean holds(long nanos) {
    return nanos >= fromNanos && nanos <= untilNanos;
  }

  /** Ticks at round lengths of time from an origin. */
  List<Tick> ticksFrom(long originNanos) {
    LinearAxis axis = counted(-originNanos);
    boolean brief = Math.max(-axis.least(), axis.most()) < 2.0 * SECOND_NANOS;
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal nanos : axis.ticks(axis.step(52))) {
      String number = nanos.movePointLeft(brief ? 6 : 9).stripTrailingZeros().toPlainString();
      String label = nanos.signum() == 0 ? "0" : number + (brief ? " ms" : " s");
      ticks.add(new Tick(axis.at(nanos.doubleValue()), label));
    }
    return ticks;
  }

  /** Ticks at round times of day, given the time of day at time 0. */
  List<Tick> ticksOn(LocalDateTime clock) {
    LinearAxis axis = counted(clock.toLocalTime().toNanoOfDay());
    long wanted = axis.step(72).longValue();
    long stepNanos =
        wanted <= 10 * SECOND_NANOS
            ? wanted
            : CLOCK_STEPS_SECONDS.stream()
                .map(seconds -> seconds * SECOND_NANOS)
                .filter(step -> axis.at((double) step) - axis.at(0) >= 72)
                .findFirst()
                .orElse(wanted);
    int decimals = BigDecimal.valueOf(stepNanos, 9).stripTrailingZeros().scale();
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
            "HH:mm:ss" + (decimals > 0 ? "." + "S".repeat(decimals) : ""), Locale.ROOT);
    LocalDateTime midnight = clock.toLocalDate().atStartOfDay();
    return axis.ticks(BigDecimal.valueOf(stepNanos)).stream()
        .map(
            nanos ->
                new Tick(
                    axis.at(nanos.doubleValue()),
                    format.format(midnight.plusNanos(nanos.longValue()))))
        .toList();
  }

  private LinearAxis counted(long shiftNanos) {
    return new LinearAxis(
        (double) (fromNanos + shiftNanos), (double) (untilNanos + shiftNanos), left, right);
  }
}
