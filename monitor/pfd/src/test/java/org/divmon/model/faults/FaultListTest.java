package org.divmon.model.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.divmon.model.faults.Improvement.Effect;
import org.junit.jupiter.api.Test;

class FaultListTest {
  private static final FaultList EXAMPLE =
      list(new double[] {0.1, 0.05, 0.02, 0.01}, new double[] {1e-4, 1e-3, 5e-3, 2e-2});

  private static FaultList list(double[] p, double[] q) {
    return new FaultList(
        IntStream.range(0, p.length).mapToObj(i -> new Fault("f" + i, p[i], q[i])).toList());
  }

  @Test
  void momentsAndRiskRatio() {
    assertClose(EXAMPLE.versionA().mean(), 3.6e-4);
    assertClose(EXAMPLE.system().mean(), 7.5e-6);
    assertClose(EXAMPLE.versionA().sd(), 2.120943186e-3);
    assertClose(EXAMPLE.system().sd(), 2.293136498e-4);
    assertClose(EXAMPLE.system().noFault(), 0.9870312770);
    assertClose(EXAMPLE.riskRatio().orElseThrow(), 0.07607226109);
  }

  @Test
  void exactQuantilesDifferFromTheNormalOnes() {
    Quantile version = EXAMPLE.versionA().quantile(0.995);
    Quantile system = EXAMPLE.system().quantile(0.995);
    assertClose(version.value(), 0.02);
    assertClose(system.value(), 1e-4);
    assertThat(version.error()).isZero();
    assertThat(version.normal()).isCloseTo(0.005823, within(5e-7));
    assertThat(system.normal()).isCloseTo(5.98e-4, within(5e-7));
    assertThat(EXAMPLE.system().outcomes(16).orElseThrow()).hasSize(16);
  }

  @Test
  void aTailThatEqualsTheDoubtIsWithinTheQuantile() {
    assertClose(EXAMPLE.versionA().quantile(0.99).value(), 0.0061);
    assertThat(list(new double[] {0.1}, new double[] {0.5}).versionA().quantile(0.9).value())
        .isZero();
  }

  @Test
  void makingARareFaultRarerLowersTheGain() {
    double[] q = {0.1, 0.1};
    Improvement rare = list(new double[] {0.03, 0.1}, q).improvements().get(0);
    assertClose(rare.turningPoint().orElseThrow(), 0.03871108055);
    assertThat(rare.effect()).isEqualTo(Effect.LOWERS_GAIN);
    // The paper has a sign error that puts the turning point at 0.2609, on the other side of 0.2.
    assertThat(list(new double[] {0.2, 0.1}, q).improvements().get(0).effect())
        .isEqualTo(Effect.RAISES_GAIN);
    assertThat(list(new double[] {0.2, 1}, q).improvements().get(0).effect())
        .isEqualTo(Effect.NONE);
  }

  @Test
  void forcedDiversitySharesAFaultWithTheProductOfItsProbabilities() {
    FaultList forced =
        new FaultList(List.of(new Fault("x", 0.1, 0.02, 0.01), new Fault("y", 0, 0.3, 0.1)));
    assertClose(forced.system().mean(), 2e-5);
    assertClose(forced.versionB().mean(), 0.0302);
    assertClose(forced.riskRatio().orElseThrow(), 0.02);
  }

  @Test
  void impossibleListsAreRefused() {
    assertThatThrownBy(() -> new Fault("x", 1.2, 0.1)).hasMessageContaining("p is a probability");
    assertThatThrownBy(() -> list(new double[] {0.1, 0.1}, new double[] {0.6, 0.6}))
        .hasMessageContaining("sum to at most 1, not 1.2");
    assertThat(list(new double[] {0}, new double[] {0.6}).riskRatio()).isEmpty();
  }

  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void eachEffectIsWhatASmallImprovementDoes(@ForAll long seed, @ForAll boolean forced) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Fault> faults =
        random
            .doubles(1 + random.nextInt(5))
            .map(u -> 0.001 + 0.6 * u * u * u)
            .mapToObj(p -> new Fault("f", p, forced ? 0.001 + random.nextDouble() / 2 : p, 0.1))
            .toList();
    FaultList list = new FaultList(faults);
    double ratio = list.riskRatio().orElseThrow();
    for (int i = 0; i < faults.size(); i++) {
      List<Fault> improved = new ArrayList<>(faults);
      improved.set(i, scaled(faults.get(i), 1 - 1e-6));
      boolean falls = new FaultList(improved).riskRatio().orElseThrow() < ratio;
      assertThat(list.improvements().get(i).effect())
          .isEqualTo(falls ? Effect.RAISES_GAIN : Effect.LOWERS_GAIN);
    }
    if (!forced) {
      double factor = 0.01 + 0.98 * random.nextDouble();
      assertThat(
              new FaultList(faults.stream().map(f -> scaled(f, factor)).toList())
                  .riskRatio()
                  .orElseThrow())
          .isLessThan(ratio);
    }
  }

  private static Fault scaled(Fault fault, double factor) {
    return new Fault(fault.name(), fault.pA() * factor, fault.pB() * factor, fault.q());
  }

  @Property(tries = 200, seed = "5", shrinking = ShrinkingMode.OFF)
  void theGridBracketsTheExactQuantile(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] p = random.doubles(12).map(u -> Math.pow(10, -3 * u)).toArray();
    double[] q = random.doubles(12).map(u -> 0.05 * Math.pow(10, -6 * u)).toArray();
    PfdDistribution pfd = list(p, q).versionA();
    GridQuantiles grid = new GridQuantiles(new IndependentSum(p, q, List.of()));
    for (double tail : new double[] {1e-4, 0.01, 0.1}) {
      double exact = pfd.quantile(1 - tail).value();
      LowAndHigh bracket = grid.exceededAtMost(tail);
      assertThat(exact).isBetween(bracket.low() * (1 - 1e-12), bracket.high() * (1 + 1e-12));
      assertThat(bracket.high()).isLessThanOrEqualTo(Math.max(exact * 1.01, 1e-15));
    }
  }

  @Test
  void thousandsOfFaultsStayWithinTheirStatedError() {
    // Whole multiples of one unit can be convolved exactly here, by the plain method.
    double unit = 1e-6;
    SplittableRandom random = new SplittableRandom(6);
    int[] units = random.ints(2000, 1, 20).toArray();
    double[] p = random.doubles(units.length, 0, 0.6).toArray();
    double[] mass = new double[Arrays.stream(units).sum() + 1];
    mass[0] = 1;
    for (int i = 0; i < units.length; i++) {
      for (int cell = mass.length - 1; cell >= 0; cell--) {
        double sum =
            mass[cell] * (1 - p[i]) + (cell >= units[i] ? mass[cell - units[i]] * p[i] : 0);
        mass[cell] = sum < 1e-100 ? 0 : sum;
      }
    }
    int cell = 0;
    for (double below = mass[0]; below < 0.99; below += mass[cell]) {
      cell++;
    }
    double[] q = Arrays.stream(units).mapToDouble(count -> count * unit).toArray();
    PfdDistribution pfd = list(p, q).versionA();
    LowAndHigh found = new GridQuantiles(new IndependentSum(p, q, List.of())).exceededAtMost(0.01);
    assertThat(cell * unit).isBetween(found.low(), found.high());
    assertThat(found.high() - found.low()).isLessThan(0.005 * found.high());
    assertThat(pfd.quantile(0.99).value()).isBetween(cell * unit * (1 - 1e-12), found.high());
  }
}
