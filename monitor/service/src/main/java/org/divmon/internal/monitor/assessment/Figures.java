package org.divmon.internal.monitor.assessment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers for people, rounded in a direction that the caller chooses so as never to flatter. */
public final class Figures {
  private static final int DIGITS = 3;

  /** Digits beyond these are floating-point error, which must not turn 3.78e-4 into 3.79e-4. */
  private static final MathContext SOUND = new MathContext(12);

  private Figures() {}

  /** For upper limits. */
  public static String up(double value) {
    return format(value, RoundingMode.CEILING);
  }

  /** For lower limits, and for bounds that are said to be exceeded. */
  public static String down(double value) {
    return format(value, RoundingMode.FLOOR);
  }

  public static String nearest(double value) {
    return format(value, RoundingMode.HALF_UP);
  }

  /** For a number that the user gave. */
  public static String exact(double value) {
    return plainOrScientific(BigDecimal.valueOf(value).stripTrailingZeros());
  }

  /** For a parameter that may have been fitted: up to six digits, with no trailing zeros. */
  static String brief(double value) {
    return exact(BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue());
  }

  /** A probability in favour of a claim, rounded down to this many decimals of a percent. */
  public static String percentDown(double probability, int decimals) {
    return BigDecimal.valueOf(probability)
            .movePointRight(2)
            .setScale(decimals, RoundingMode.FLOOR)
            .toPlainString()
        + "%";
  }

  /** A confidence that the user gave, such as 99.9%. */
  public static String percent(double probability) {
    return BigDecimal.valueOf(probability).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }

  /** Such as {@code 1 demand} or {@code 4,602 demands}. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String format(double value, RoundingMode mode) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(SOUND).round(new MathContext(DIGITS, mode));
    return value == 0
        ? "0"
        : plainOrScientific(rounded.setScale(rounded.scale() + DIGITS - rounded.precision()));
  }

  private static String plainOrScientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -1 && exponent < 6
        ? value.toPlainString()
        : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
