package org.divmon.model.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComplianceTest {
  private static FaultList list(double[] p, double[] q) {
    return new FaultList(
        IntStream.range(0, p.length).mapToObj(i -> new Fault("f" + i, p[i], q[i])).toList());
  }

  @Test
  void twoFaultsByHand() {
    FaultList two = list(new double[] {0.1, 0.2}, new double[] {0.1, 0.2});
    assertClose(two.versionA().compliance(0).met(), 0.9 * 0.8);
    assertClose(two.versionA().compliance(0.1).met(), 0.8);
    assertClose(two.versionA().compliance(0.29).missed(), 0.1 * 0.2);
    assertClose(two.system().compliance(0.29).missed(), 0.01 * 0.04);
    // In floating point, 0.1 + 0.2 is just above 0.3.
    assertThat(two.versionA().compliance(0.3)).isEqualTo(new Compliance(0.3, 1, 0, 0));
    assertThatThrownBy(() -> two.system().compliance(Double.NaN))
        .hasMessageContaining("pfd is a probability");
  }

  @Test
  void bothFarTailsKeepTheirPrecision() {
    FaultList rare = new FaultList(Collections.nCopies(20, new Fault("f", 1e-5, 1e-3)));
    Compliance allNeeded = rare.system().compliance(0.0195);
    assertClose(allNeeded.missed(), 1e-200);
    assertThat(allNeeded.met()).isLessThan(1);
    FaultList likely = new FaultList(Collections.nCopies(100, new Fault("f", 0.9, 1e-3)));
    assertClose(likely.versionA().compliance(5e-4).met(), 1e-100);
  }

  @Test
  void aTailTooSmallForADoubleIsStillNotZero() {
    FaultList rare = new FaultList(Collections.nCopies(20, new Fault("f", 1e-30, 1e-3)));
    assertThat(rare.system().compliance(0.0195).missed()).isPositive();
  }

  @Test
  void tooManyValuesToListAreBoundedFromTheBulkToTheFarTail() {
    // Whole multiples of one unit can be convolved exactly here, by the plain method.
    double unit = 1e-7;
    SplittableRandom random = new SplittableRandom(8);
    int[] units = random.ints(600, 1, 1000).toArray();
    double[] p = random.doubles(units.length, 0, 0.2).toArray();
    double[] mass = new double[160_000];
    mass[0] = 1;
    for (int i = 0; i < units.length; i++) {
      for (int cell = mass.length - 1; cell >= 0; cell--) {
        mass[cell] =
            mass[cell] * (1 - p[i]) + (cell >= units[i] ? mass[cell - units[i]] * p[i] : 0);
      }
    }
    PfdDistribution pfd =
        list(p, Arrays.stream(units).mapToDouble(n -> n * unit).toArray()).versionA();
    for (int required : new int[] {30_000, 45_000, 65_000, 100_000}) {
      double truth = Arrays.stream(mass, required + 1, mass.length).sum();
      Compliance found = pfd.compliance(required * unit);
      assertThat(found.error()).isPositive();
      assertThat(truth).isBetween(found.missed() - found.error(), found.missed());
      assertThat(found.missed()).isLessThan(truth * (truth > 1e-16 ? 1.2 : 100));
    }
  }

  @Test
  void scalingMultipliesEveryProbability() {
    FaultList forced = new FaultList(List.of(new Fault("x", 0.1, 0.4, 0.01)));
    assertClose(forced.scaled(0.5).system().mean(), 0.05 * 0.2 * 0.01);
    assertClose(forced.scaled(2.5).versionB().mean(), 0.01);
    assertThatThrownBy(() -> forced.scaled(3)).hasMessageContaining("\"x\" a probability of 1.2");
    assertThatThrownBy(() -> forced.scaled(-1)).hasMessageContaining("scale must be");
  }
}
