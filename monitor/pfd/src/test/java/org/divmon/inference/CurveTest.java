package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the quadrature's accuracy against closed forms, and its cost by counting evaluations. */
class CurveTest {
  private int evaluations;

  private DoubleUnaryOperator counted(DoubleUnaryOperator density) {
    return at -> {
      if (++evaluations > 1000) {
        throw new AssertionError("it does not settle");
      }
      return density.applyAsDouble(at);
    };
  }

  /** The logarithm of a gamma variable with this shape, moved to peak at the given place. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 30",
    "1, -20, 42",
    "0.05, 3, 75",
    "30, 12, 50",
    "1e6, -7, 70",
    "1e10, 2.5, 70"
  })
  void integratesAGammaDensity(double shape, double mode, int budget) {
    DoubleUnaryOperator density = at -> shape * (at - mode - Math.expm1(at - mode));
    double logMass = LogGamma.value(shape) + shape * (1 - Math.log(shape));
    Peak peak = new Peak(200);
    Curve curve = new Curve(counted(density), peak, Curve.Detail.MASS);
    assertThat(curve.logMass()).isCloseTo(logMass, within(2e-4));
    assertThat(evaluations).isLessThanOrEqualTo(budget);
    assertThat(peak.position()).isCloseTo(mode, within(1 / Math.sqrt(shape)));
    Curve tails = new Curve(density, peak, Curve.Detail.TAILS);
    assertClose(tails.mean(at -> Math.exp(at - mode)), 1, 2e-4);
  }

  @Test
  void goesOnAsAStraightLineBeyondItsReach() {
    // The density of a logistic variable with scale 20, whose tails hold 1.3% beyond 100.
    DoubleUnaryOperator density = at -> at / 20 - 2 * Math.log1p(Math.exp(at / 20));
    Curve curve = new Curve(density, new Peak(100), Curve.Detail.TAILS);
    assertThat(curve.logMass()).isCloseTo(Math.log(20), within(4e-4));
    assertClose(curve.shareBelow(-140), Logit.inverse(-7), 0.06);
    assertClose(1 - curve.shareBelow(140), Logit.inverse(-7), 0.06);
    assertClose(curve.shareBelow(10), Logit.inverse(0.5), 1e-3);
    assertClose(curve.mean(at -> 3), 3);
    // It is symmetric, so each tail has to be weighed at its own end.
    assertClose(curve.mean(Logit::inverse), 0.5, 1e-3);
  }

  @Test
  void refinesAroundASmallSecondPeak() {
    DoubleUnaryOperator density =
        at -> Logs.sum(-at * at / 50, Math.log(0.2) - (at - 9) * (at - 9) / 2);
    Curve curve = new Curve(counted(density), new Peak(200), Curve.Detail.MASS);
    assertThat(curve.logMass()).isCloseTo(Math.log(5.2 * Math.sqrt(2 * Math.PI)), within(3e-4));
    assertThat(evaluations).isLessThanOrEqualTo(45);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.5, 3", "-6, 0.01, 12", "40, 1e-5, 16"})
  void findsAParabolasMaximumAndStartsThereNextTime(double mode, double width, int budget) {
    DoubleUnaryOperator density = counted(at -> 5 - Math.pow((at - mode) / width, 2) / 2);
    Peak peak = new Peak(200);
    assertThat(peak.climb(density)).isCloseTo(5 + Math.log(width), within(1e-3));
    assertThat(evaluations).isLessThanOrEqualTo(budget);
    assertThat(peak.position()).isCloseTo(mode, within(width / 100));
    assertClose(peak.width(), width, 1e-3);
    evaluations = 0;
    peak.climb(density);
    assertThat(evaluations).isEqualTo(3);
  }

  @Test
  void stopsAtItsReachIfTheFunctionKeepsRising() {
    Peak peak = new Peak(50);
    assertThat(peak.climb(at -> -at)).isBetween(50.0, 58.0);
    assertThat(peak.position()).isEqualTo(-50);
  }

  @Test
  void staysWhereItIsOnAConstantFunction() {
    Peak peak = new Peak(50);
    assertThat(peak.climb(counted(at -> 2))).isEqualTo(2 + Math.log(peak.width()));
    assertThat(peak.position()).isZero();
    assertThat(evaluations).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1", "-0.3, -1", "7, 1", "-7, -1", "0, 1", "0, -1"})
  void findsAMaximumNextToASuddenDrop(double edge, double towardsCliff) {
    Peak peak = new Peak(50);
    peak.climb(counted(at -> towardsCliff * (at - edge) > 0 ? -1e3 : -Math.abs(at - edge)));
    assertThat(peak.position()).isCloseTo(edge, within(4e-9));
    // Each side is halved to 1e-9 in about thirty steps, and two in three may be parabolas.
    assertThat(evaluations).isLessThanOrEqualTo(100);
  }

  @Test
  void quicklyFindsANarrowPeakThatHasMovedByManyWidths() {
    Peak peak = new Peak(50);
    peak.climb(at -> -1e12 * at * at);
    peak.climb(counted(at -> -1e12 * (at - 0.5) * (at - 0.5)));
    assertThat(peak.position()).isCloseTo(0.5, within(1e-6));
    // Steps that only grew from a width of 1e-6 would take over twenty to get there.
    assertThat(evaluations).isLessThanOrEqualTo(12);
  }

  @Test
  void aConstantFunctionEndsAtTheReachAndHasNoTails() {
    Curve curve = new Curve(counted(at -> 0), new Peak(20), Curve.Detail.MASS);
    assertClose(Math.exp(curve.logMass()), 40);
    assertClose(curve.shareBelow(10), 0.75);
  }

  @Test
  void takesFromSevenToAHundredAndTwentyNodes() {
    int toFindThePeak = 3;
    new Curve(counted(at -> 0), new Peak(1), Curve.Detail.MASS).logMass();
    assertThat(evaluations).isEqualTo(toFindThePeak + 7);
    evaluations = 0;
    new Curve(counted(at -> 0), new Peak(1e300), Curve.Detail.MASS).logMass();
    assertThat(evaluations).isEqualTo(toFindThePeak + 120);
    evaluations = 0;
    new Curve(counted(at -> Math.cos(50 * at) - at * at), new Peak(50), Curve.Detail.MASS)
        .logMass();
    assertThat(evaluations).isEqualTo(toFindThePeak + 120);
  }

  @Test
  void doesNotRefineForTheRoundingErrorOfAHugeLogarithm() {
    // Doubles near 1e15 are 1/8 apart.
    Curve curve = new Curve(counted(at -> -1e15 - at * at / 2), new Peak(50), Curve.Detail.MASS);
    assertThat(curve.shareBelow(1)).isCloseTo(0.8413, within(0.02));
    assertThat(evaluations).isLessThanOrEqualTo(20);
  }

  @Test
  void takesShorterStepsBeforeASteepFall() {
    // The integral of exp(-t^20) is 2 Gamma(1 + 1/20).
    Curve curve = new Curve(counted(at -> -Math.pow(at, 20)), new Peak(50), Curve.Detail.MASS);
    assertThat(curve.logMass()).isCloseTo(Math.log(2) + LogGamma.value(1.05), within(3e-4));
    assertThat(evaluations).isLessThanOrEqualTo(60);
  }

  @Test
  void aRegionOfNegligibleMassIsSurveyedButNotIntegrated() {
    IntegrationRegion main = new IntegrationRegion(false, x -> y -> z -> -x * x - y * y - z * z);
    IntegrationRegion faint =
        new IntegrationRegion(true, x -> y -> counted(z -> -100 - x * x - y * y - z * z));
    assertClose(new IntegratedPfd(List.of(main, faint)).cdf(0.25), 0.5, 1e-6);
    assertThat(evaluations).isEqualTo(3 * 3 * 3);
  }
}
