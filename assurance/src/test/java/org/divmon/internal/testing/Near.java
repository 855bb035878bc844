package org.divmon.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Comparisons to a relative error; by default that of a reference value with ten digits. */
public final class Near {
  private Near() {}

  public static void assertNear(double actual, double expected) {
    assertNear(actual, expected, 2e-9);
  }

  public static void assertNear(double actual, double expected, double share) {
    assertThat(actual).isCloseTo(expected, within(Math.abs(expected) * share));
  }
}
