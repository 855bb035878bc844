package org.divmon.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;

/** Comparisons to a relative error. The default suits a reference value with ten digits. */
public final class Close {
  private static final double TEN_DIGITS = 1e-9;

  private Close() {}

  public static void assertClose(double actual, double expected) {
    assertClose(actual, expected, TEN_DIGITS);
  }

  public static void assertClose(double actual, double expected, double relativeError) {
    assertThat(actual).isCloseTo(expected, within(relativeError * Math.abs(expected)));
  }

  public static void assertClose(List<Double> actual, double... expected) {
    assertThat(actual).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual.get(i))
          .isCloseTo(expected[i], within(TEN_DIGITS * Math.abs(expected[i]) + 1e-16));
    }
  }
}
