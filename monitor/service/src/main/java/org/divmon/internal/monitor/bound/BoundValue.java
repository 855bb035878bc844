package org.divmon.internal.monitor.bound;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.divmon.model.bounds.Limit;
import org.jspecify.annotations.Nullable;

/**
 * A bound's value, and where it comes from.
 *
 * @param note what a reader must know beside the value, if anything
 */
public record BoundValue(double value, String formula, @Nullable String note) {

  static BoundValue of(Limit limit) {
    return new BoundValue(
        limit.value(),
        limit.formula() + " (" + limit.rule().source() + ")",
        limit.relaxed()
            ? "the profile is too long for the exact bound, so this is a safe one"
            : null);
  }

  /** A number for a note, to three digits. */
  static String brief(double number) {
    return new BigDecimal(number).round(new MathContext(3)).stripTrailingZeros().toString();
  }

  /** Such as {@code 1 demand} or {@code 4,602 demands}. */
  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** The same, with more in its note. */
  public BoundValue noting(@Nullable String more) {
    return more == null
        ? this
        : new BoundValue(value, formula, note == null ? more : note + "; " + more);
  }
}
