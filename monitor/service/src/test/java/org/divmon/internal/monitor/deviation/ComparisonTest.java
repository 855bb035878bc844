package org.divmon.internal.monitor.deviation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.monitor.deviation.TwoSensors.LIMIT;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static final int SEEDS = Integer.getInteger("deviation.seeds", 4);
  private static final double FAULT_SECONDS = 8;
  private static final DoubleUnaryOperator STEADY = constant(6.5);

  /** What the plant does, in bar of a range of 16. */
  @SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
  enum Plant {
    STILL(random -> STEADY),
    SLOW_RAMP(random -> time -> 4 + 0.4 * time),
    STEEP_RAMPS(random -> triangle(random.nextDouble(0.3, 6))),
    VIBRATION(random -> sine(random.nextDouble(0.03, 0.15), 4)),
    FAST_OSCILLATION(random -> sine(random.nextDouble(0.15, 0.4), 4)),
    SLOW_OSCILLATION(random -> sine(random.nextDouble(0.4, 8), 4)),
    STEPS(random -> square(random.nextDouble(0.2, 3), 4, 12));

    private final Function<Random, DoubleUnaryOperator> draw;

    Plant(Function<Random, DoubleUnaryOperator> draw) {
      this.draw = draw;
    }
  }

  @ParameterizedTest
  @EnumSource
  void healthySensorsAreNeverApartWhateverThePlantDoes(Plant plant) {
    forSeeds(
        pair -> {
          pair.noiseOfA = pair.random.nextDouble(LIMIT / 2);
          pair.noiseOfB = pair.random.nextDouble(LIMIT / 2);
          pair.lossProbability = pair.random.nextInt(3) * 0.2;
          DoubleUnaryOperator truth = plant.draw.apply(pair.random);
          assertNeverApart(pair.read(truth, truth.andThen(value -> value + LIMIT / 2)));
        });
  }

  @ParameterizedTest
  @EnumSource
  void aStuckSensorIsFoundWithinFiveSecondsWhateverThePlantDoes(Plant plant) {
    forSeeds(
        pair -> {
          pair.noiseOfB = pair.random.nextDouble(LIMIT);
          pair.lossProbability = pair.random.nextInt(2) * 0.3;
          DoubleUnaryOperator truth = plant.draw.apply(pair.random);
          assertFound(pair.read(failing(truth, time -> 2), truth));
        });
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "VIBRATION")
  void anOffsetIsFoundWithinFiveSecondsUnlessAVibrationHidesIt(Plant plant) {
    forSeeds(
        pair -> {
          pair.noiseOfA = pair.random.nextDouble(LIMIT / 2);
          pair.noiseOfB = pair.random.nextDouble(LIMIT / 2);
          pair.lossProbability = pair.random.nextInt(2) * 0.2;
          DoubleUnaryOperator truth = plant.draw.apply(pair.random);
          // On a steep signal, a smaller offset looks like a shift in time.
          double offset = plant == Plant.STILL || plant == Plant.SLOW_RAMP ? 2 * LIMIT : 2;
          assertFound(pair.read(failing(truth, truth.andThen(value -> value - offset)), truth));
        });
  }

  @Test
  void aSensorStuckInTheMiddleOfAnOscillationIsFound() {
    forSeeds(
        pair -> {
          DoubleUnaryOperator truth = sine(pair.random.nextDouble(0.3, 4), 2);
          assertFound(pair.read(failing(truth, time -> 8), truth));
        });
  }

  @Test
  void aSmallOffsetIsFoundInAnOscillation() {
    forSeeds(
        pair -> {
          DoubleUnaryOperator truth = sine(pair.random.nextDouble(1, 4), 2);
          assertFound(pair.read(failing(truth, truth.andThen(value -> value + 2 * LIMIT)), truth));
        });
  }

  @Test
  void anOffsetIsFoundInNoiseThatIsTwiceTheLimit() {
    forSeeds(
        pair -> {
          pair.noiseOfA = 2 * LIMIT;
          pair.noiseOfB = 2 * LIMIT;
          assertFound(pair.read(failing(STEADY, time -> 6.5 + 4 * LIMIT), STEADY));
        });
  }

  @Test
  void theLimitDividesSteadyReadings() {
    assertNeverApart(new TwoSensors(1).read(STEADY, time -> 6.5 + 0.99 * LIMIT));
    assertFound(new TwoSensors(1).read(STEADY, failing(STEADY, time -> 6.5 + 1.01 * LIMIT)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 6})
  void noiseFarBeyondTheLimitIsNoDeviation(double limits) {
    forSeeds(
        pair -> {
          pair.noiseOfA = limits * LIMIT;
          pair.noiseOfB = pair.random.nextInt(2) * limits * LIMIT;
          assertNeverApart(pair.read(time -> 8, time -> 8));
        });
  }

  @Test
  void transientsOfOneChannelAreNoDeviation() {
    forSeeds(
        pair -> {
          assertNeverApart(pair.read(time -> time > 9 && time < 11 ? 15 : 6.5, STEADY));
          assertNeverApart(pair.read(time -> time < 2 ? 0 : 6.5, STEADY));
          assertNeverApart(pair.read(time -> time % 2 < 0.5 ? 15 : 6.5, STEADY));
          assertNeverApart(pair.read(time -> time % 0.1 < 0.01 ? 15 : 6.5, STEADY));
        });
  }

  @Test
  void spikesAndLostBatchesTogetherAreNoDeviationInAnOscillation() {
    forSeeds(
        pair -> {
          pair.lossProbability = 0.4;
          DoubleUnaryOperator truth = sine(pair.random.nextDouble(0.1, 1), 3);
          assertNeverApart(
              pair.read(time -> time % 3 < 0.05 ? 16 : truth.applyAsDouble(time), truth));
        });
  }

  @Test
  void aChannelWhoseEveryBatchIsDelayedIsNotApartInAnOscillation() {
    forSeeds(
        pair -> {
          pair.clockErrorSeconds = pair.random.nextDouble(0.3, 1.5);
          DoubleUnaryOperator truth = sine(pair.random.nextDouble(0.5, 3), 4);
          assertNeverApart(pair.read(truth, truth));
        });
  }

  @Test
  void theLossOfEverySecondBatchNeitherHidesAFaultNorMakesOne() {
    forSeeds(
        pair -> {
          pair.lostBatch = batch -> batch % 2 == 0;
          DoubleUnaryOperator truth = sine(pair.random.nextDouble(0.5, 3), 4);
          assertNeverApart(pair.read(truth, truth));
          assertFound(pair.read(failing(truth, time -> 2), truth));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"1ms", "7ms", "50ms", "250ms"})
  void otherScansAreCheckedAsWell(String scan) {
    forSeeds(
        pair -> {
          pair.scan = scan;
          pair.noiseOfA = LIMIT / 2;
          pair.noiseOfB = LIMIT / 2;
          DoubleUnaryOperator truth = triangle(pair.random.nextDouble(4, 8));
          assertNeverApart(pair.read(truth, truth));
          assertFound(pair.read(failing(truth, time -> 1), truth));
        });
  }

  @Test
  void aStuckContactIsFoundAndOneThatTogglesIsNot() {
    forSeeds(
        pair -> {
          pair.signal = "kind = 'contact'";
          DoubleUnaryOperator toggling = square(pair.random.nextDouble(0.05, 3), 0, 1);
          assertNeverApart(pair.read(toggling, toggling));
          assertFound(pair.read(time -> 1, failing(time -> 1, time -> 0)));
        });
  }

  @Test
  void badReadingsAreNeitherApartNorTogether() {
    TwoSensors pair = new TwoSensors(1).read(time -> Double.NaN, STEADY);

    assertThat(pair.when(it -> it.apart() || it.together())).isEmpty();
  }

  @Test
  void readingsAreTogetherAgainOnlyWellWithinTheLimit() {
    DoubleUnaryOperator hovering = time -> 6.5 + LIMIT * (1 + 0.05 * Math.sin(time));
    assertThat(new TwoSensors(1).read(hovering, STEADY).when(Comparison::together)).isEmpty();

    TwoSensors mended = new TwoSensors(1).read(time -> time < 10 ? 0.5 : 6.5, STEADY);
    assertThat(mended.when(Comparison::together).get(0)).isBetween(12.0, 14.0);
  }

  @Test
  void theExampleIsOfAMomentAtWhichTheyDiffered() {
    TwoSensors pair = new TwoSensors(1).read(time -> time < 19 ? 0.5 : 9.5, time -> 9.5);

    pair.when(
        it -> {
          assertThat(it.example().a()).isLessThan(9.5 - LIMIT);
          assertThat(it.example().b()).isCloseTo(9.5, within(0.001));
          return true;
        });
  }

  private static void assertNeverApart(TwoSensors pair) {
    assertThat(pair.when(Comparison::apart)).as("times apart").isEmpty();
  }

  /** Also that the alarm would not clear again while the fault lasts. */
  private static void assertFound(TwoSensors pair) {
    List<Double> apart = pair.when(Comparison::apart);
    assertThat(apart).as("times apart").isNotEmpty();
    assertThat(apart.get(0)).isBetween(FAULT_SECONDS, FAULT_SECONDS + 4.5);
    assertThat(pair.when(Comparison::together)).allMatch(time -> time < apart.get(0));
  }

  private static void forSeeds(Consumer<TwoSensors> check) {
    for (int seed = 1; seed <= SEEDS; seed++) {
      try {
        check.accept(new TwoSensors(seed));
      } catch (AssertionError failed) {
        throw new AssertionError("seed " + seed + ": " + failed.getMessage(), failed);
      }
    }
  }

  private static DoubleUnaryOperator failing(
      DoubleUnaryOperator before, DoubleUnaryOperator after) {
    return time -> (time < FAULT_SECONDS ? before : after).applyAsDouble(time);
  }

  private static DoubleUnaryOperator constant(double value) {
    return time -> value;
  }

  private static DoubleUnaryOperator sine(double period, double amplitude) {
    return time -> 8 + amplitude * Math.sin(2 * Math.PI * time / period);
  }

  private static DoubleUnaryOperator triangle(double period) {
    return time -> 4 + 16 * Math.abs(time / period % 1 - 0.5);
  }

  private static DoubleUnaryOperator square(double period, double low, double high) {
    return time -> time % period < period / 2 ? low : high;
  }
}
