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
  void bothChannelsFailFarMoreOftenThanAtOnce() {
    double[] rate = {1e-3, 1e-3};
    assertClose(
        TWO.bothFailInMission(rate, rate, new double[2], 1000), Math.pow(1 - Math.exp(-1), 2));
    assertClose(TWO.bothFailInMission(rate, rate, rate, 1000), 1 - Math.exp(-1));
    assertClose(TWO.bothFailInMission(rate, rate, new double[2], 1e-12), 1e-30);
    assertClose(
        TWO.bothFailInMission(rate, new double[] {2e-3, 2e-3}, new double[] {5e-4, 5e-4}, 1000),
        1 - Math.exp(-1) - Math.exp(-2) + Math.exp(-2.5));
  }

  @Test
  void modesMakeIndependentFailuresDependentInEitherDirection() {
    Modes fixed = new Modes(new double[] {0.5, 0.5}, new double[2][2]);
    double[] first = {1, 0};
    assertClose(
        fixed.bothFailInMission(first, first, new double[2], 1), Math.pow(1 - Math.exp(-1), 2) / 2);
    assertThat(fixed.bothFailInMission(first, new double[] {0, 1}, new double[2], 1)).isZero();
    // A can fail only before the one change of mode, and B only after it: integrate over its time.
    Modes once = new Modes(first, new double[][] {{0, 1}, {0, 0}});
    assertClose(
        once.bothFailInMission(first, new double[] {0, 3}, new double[2], 1),
        0.5 - 1.5 * Math.exp(-1) + 1.5 * Math.exp(-2) - 0.5 * Math.exp(-3));
    assertThatThrownBy(() -> once.bothFailInMission(first, new double[2], first, 1))
        .hasMessageContaining("common = 1 must be at most");
  }

  @Test
  void impossibleInputsAreRefused() {
    assertThatThrownBy(() -> new Modes(new double[] {0.5}, new double[][] {{0}}))
        .hasMessageContaining("sum to 1");
    assertThatThrownBy(() -> TWO.unreliability(new double[] {-1, 0}, 1))
        .hasMessageContaining("a rate must be");
  }
}
