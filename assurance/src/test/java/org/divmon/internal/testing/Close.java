package org.divmon.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;

/** Compares with reference values, which are given to ten significant digits. */
public final class Close {
  private Close() {}

  public static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
  }

  public static void assertClose(List<Double> actual, double... expected) {
    assertThat(actual).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual.get(i))
          .isCloseTo(expected[i], within(1e-9 * Math.abs(expected[i]) + 1e-16));
    }
  }
}
