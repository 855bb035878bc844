package org.divmon.model.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.testing.Close.assertClose;

import org.junit.jupiter.api.Test;

class ModesTest {
  private static final Modes TWO =
      new Modes(new double[] {1, 0}, new double[][] {{0, 0.1}, {1, 0}});

  @Test
  void twoModes() {
    assertClose(TWO.unreliability(new double[] {1e-7, 1e-4}, 1000), 0.009130871641);
    assertThat(TWO.unreliability(new double[] {1e-7, 1e-4}, 0)).isZero();
    assertThat(TWO.unreliability(new double[] {0, 0}, 1000)).isZero();
  }

  @Test
  void equalRatesGiveTheExponentialHoweverSmallOrStiff() {
    assertClose(TWO.unreliability(new double[] {1e-18, 1e-18}, 100), 1e-16);
    Modes stiff = new Modes(new double[] {0.5, 0.5}, new double[][] {{0, 3.6e6}, {1e5, 0}});
    assertClose(stiff.unreliability(new double[] {1e-6, 1e-6}, 1e6), 1 - Math.exp(-1));
  }

  @Test
  void impossibleInputsAreRefused() {
    assertThatThrownBy(() -> new Modes(new double[] {0.5}, new double[][] {{0}}))
        .hasMessageContaining("sum to 1");
    assertThatThrownBy(() -> TWO.unreliability(new double[] {-1, 0}, 1))
        .hasMessageContaining("a rate must be");
  }
}
