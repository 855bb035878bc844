package org.divmon.internal.board.wiringfile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Chip;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.internal.common.text.Durations;
import org.jspecify.annotations.Nullable;

/** Refuses converters that are too coarse or too slow for the trip specification. */
public final class ConverterLimits {
  /** 860 samples a second, on an oscillator that may run 10% slow, and the wake-up. */
  private static final long ADS1115_CONVERSION_NANOS = 1_400_000;

  /** Twelve bytes at 400 kHz, and the system calls. */
  private static final long I2C_READING_NANOS = 400_000;

  private static final long SPI_READING_NANOS = 100_000;

  private ConverterLimits() {}

  /**
   * The margins of T4 to T6 cover only the rounding to a signal's counts. A real converter rounds
   * once more, as does the plant's, so a value on the setpoint could read as short of it. R1 holds
   * again if {@code tolerance} covers one step of each, and twice that over the window for a rate.
   */
  public static void checkTolerances(
      RigFile file, Map<Integer, Analogue> inputs, @Nullable BoardWiring plant) {
    Rig rig = file.rig();
    Map<Integer, Double> errors = new HashMap<>();
    inputs.forEach((signal, input) -> errors.put(signal, input.converterStep()));
    if (plant != null) {
      plant
          .analogues()
          .forEach((signal, out) -> errors.merge(signal, out.converterStep(), Double::sum));
    }
    for (TripFunction trip : rig.trips()) {
      Section table = file.top().section("trip").section(trip.name());
      checkTolerance(rig, table, trip.condition(), errors);
      Condition permissive = trip.permissive();
      if (permissive != null) {
        checkTolerance(rig, table.section("permissive"), permissive, errors);
      }
    }
  }

  /** Each ADS1115 converts one input at a time, but several convert side by side. */
  public static void checkTime(RigFile file, Collection<Analogue> inputs, boolean busesTakeTime) {
    Map<Converter, Integer> conversions = new HashMap<>();
    long nanos = 0;
    for (Analogue input : inputs) {
      Converter converter = input.port().converter();
      if (converter.chip() == Chip.ADS1115) {
        conversions.merge(converter, 1, Integer::sum);
      }
      if (busesTakeTime) {
        nanos += converter.chip().onSpi() ? SPI_READING_NANOS : I2C_READING_NANOS;
      }
    }
    nanos += ADS1115_CONVERSION_NANOS * conversions.values().stream().reduce(0, Math::max);
    if (nanos > file.rig().timing().scanNanos()) {
      throw file.top()
          .error(
              "scan",
              "a channel needs "
                  + Durations.format(nanos)
                  + " to read its converters, which is longer than \"scan\"");
    }
  }

  private static void checkTolerance(
      Rig rig, Section table, Condition condition, Map<Integer, Double> errors) {
    for (int signal : condition.signals()) {
      double error = errors.getOrDefault(signal, 0.0);
      double needed = condition.windowNanos() == 0 ? error : 2e9 * error / condition.windowNanos();
      if (condition.tolerance() < needed * (1 - 1e-9)) {
        throw table.error(
            "tolerance",
            "the converters' steps could hide a value of \""
                + rig.signals().get(signal).name()
                + "\" that has reached the setpoint; set \"tolerance\" to at least "
                + BigDecimal.valueOf(needed)
                    .round(new MathContext(2, RoundingMode.UP))
                    .stripTrailingZeros()
                    .toPlainString());
      }
    }
  }
}
