package org.divmon.model.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;
import org.junit.jupiter.api.Test;

class TestingTest {
  private static final Testing EXAMPLE =
      Testing.of(
          new FaultList(
              List.of(
                  new Fault("1", 0.1, 1e-4),
                  new Fault("2", 0.05, 1e-3),
                  new Fault("3", 0.02, 5e-3),
                  new Fault("4", 0.01, 2e-2))));

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("x", 0.5, 0.1, 0), new Fault("y", 0.2, 0.7, 0), new Fault("z", 0.3, 0.3, 0));
  private static final List<Region> REGIONS =
      List.of(
          new Region(List.of(), 0.5, 0.4, 0.1),
          new Region(List.of(0), 0.1, 0.3, 0.1),
          new Region(List.of(0, 1), 0.2, 0.1, 0.2),
          new Region(List.of(1, 2), 0.15, 0.15, 0.6),
          new Region(List.of(0, 1, 2), 0.05, 0.05, 0));

  @Test
  void disjointRegions() {
    TestedPfds after = EXAMPLE.enumerate(500);
    assertClose(after.versionA(), 4.799660865e-5);
    assertClose(after.independentSuites(), 1.837379396e-6);
    assertClose(after.sameSuite(), 2.630400179e-6);
    assertClose(after.untested(), 7.5e-6);
    assertClose(after.sameSuiteDoubled(), EXAMPLE.enumerate(1000).sameSuite());
    assertClose(EXAMPLE.enumerate(0).sameSuite(), 7.5e-6);
  }

  @Test
  void anImperfectOracleLiesBetweenPerfectAndNone() {
    assertThat(EXAMPLE.withDetection(0.5).enumerate(500).sameSuite())
        .isStrictlyBetween(2.64e-6, 7.5e-6);
    assertClose(EXAMPLE.withDetection(0).enumerate(500).independentSuites(), 7.5e-6);
  }

  @Test
  void overlappingRegionsAgreeWithRunningEverySuiteOnEveryVersion() {
    TestedPfds found = Testing.of(FAULTS, REGIONS).enumerate(2);
    double[] expected = new double[5];
    for (Region x : REGIONS) {
      double a = 0;
      double b = 0;
      double otherB = 0;
      double same = 0;
      for (Region first : REGIONS) {
        for (Region second : REGIONS) {
          double failsA = fails(x, first, second, Fault::pA);
          double failsB = fails(x, first, second, Fault::pB);
          a += first.t() * second.t() * failsA;
          b += first.t() * second.t() * failsB;
          otherB += first.tB() * second.tB() * failsB;
          same += first.t() * second.t() * failsA * failsB;
        }
      }
      double[] here = {a, b, a * b, a * otherB, same};
      IntStream.range(0, here.length).forEach(i -> expected[i] += x.q() * here[i]);
    }
    assertClose(values(found).subList(0, 5), expected);
  }

  /** The probability that a version fails on x after a suite of two demands. */
  private static double fails(
      Region x, Region first, Region second, ToDoubleFunction<Fault> presence) {
    double sum = 0;
    for (int version = 0; version < 8; version++) {
      double probability = 1;
      boolean failed = false;
      for (int fault = 0; fault < 3; fault++) {
        boolean present = (version >> fault & 1) == 1;
        double p = presence.applyAsDouble(FAULTS.get(fault));
        probability *= present ? p : 1 - p;
        failed |=
            present
                && x.faults().contains(fault)
                && !first.faults().contains(fault)
                && !second.faults().contains(fault);
      }
      sum += failed ? probability : 0;
    }
    return sum;
  }

  @Test
  void aSimulationFindsTheExactValuesWithinItsErrorAndRepeatsWithItsSeed() {
    Testing testing = Testing.of(FAULTS, REGIONS).withDetection(0.6);
    Testing.Simulated simulated = testing.simulate(3, 20_000, 7);
    List<Double> exact = values(testing.enumerate(3));
    for (int i = 0; i < exact.size(); i++) {
      double error = values(simulated.standardError()).get(i);
      assertThat(error).isLessThan(0.03 * exact.get(i));
      assertThat(values(simulated.mean()).get(i))
          .isCloseTo(exact.get(i), within(4 * error + 1e-15));
    }
    assertThat(testing.simulate(3, 100, 7)).isEqualTo(testing.simulate(3, 100, 7));
  }

  @Test
  void aSimulationThatSeesNoSurvivorStillHasAnError() {
    List<Fault> many = IntStream.range(0, 20).mapToObj(i -> new Fault("f" + i, 0.1, 0)).toList();
    Testing testing =
        Testing.of(
            many, List.of(new Region(IntStream.range(0, 20).boxed().toList(), 0.1, 0.1, 0.1)));
    assertThat(testing.isEnumerable()).isFalse();
    Testing.Simulated simulated = testing.simulate(1_000_000_000_000L, 100, 1);
    assertThat(simulated.mean().sameSuite()).isZero();
    assertThat(simulated.standardError().sameSuite()).isPositive();
  }

  @Test
  void backToBackAtWorstIsExactForDisjointRegionsAndSafeForOthers() {
    List<Region> disjoint =
        List.of(
            new Region(List.of(), 0.5, 0.4, 0),
            new Region(List.of(0), 0.1, 0.3, 0),
            new Region(List.of(1), 0.25, 0.1, 0),
            new Region(List.of(2), 0.15, 0.2, 0));
    for (int tests = 0; tests <= 4; tests++) {
      Testing.VersionPfds exact = Testing.of(FAULTS, disjoint).backToBackAtWorst(tests);
      assertClose(exact.versionA(), backToBack(disjoint, tests, Fault::pA, Fault::pB));
      assertClose(exact.versionB(), backToBack(disjoint, tests, Fault::pB, Fault::pA));
      double truth = backToBack(REGIONS, tests, Fault::pA, Fault::pB);
      assertThat(Testing.of(FAULTS, REGIONS).backToBackAtWorst(tests).versionA())
          .isBetween(truth * (1 - 1e-12), truth * 1.5);
    }
  }

  @Test
  void exhaustiveBackToBackTestingLeavesAVersionAsBadAsTheUntestedPair() {
    assertClose(EXAMPLE.backToBackAtWorst(1_000_000_000).versionA(), 7.5e-6);
    assertClose(EXAMPLE.withDetection(0).backToBackAtWorst(500).versionA(), 3.6e-4);
  }

  /** Runs every suite on every pair. A version is given by the bits of the faults that it has. */
  private static double backToBack(
      List<Region> regions, int tests, ToDoubleFunction<Fault> own, ToDoubleFunction<Fault> other) {
    double sum = 0;
    for (int pair = 0; pair < 64; pair++) {
      double probability = 1;
      for (int bit = 0; bit < 6; bit++) {
        double p = (bit < 3 ? own : other).applyAsDouble(FAULTS.get(bit % 3));
        probability *= (pair >> bit & 1) == 1 ? p : 1 - p;
      }
      sum += probability * afterMismatches(regions, tests, pair & 7, pair >> 3);
    }
    return sum;
  }

  private static double afterMismatches(List<Region> regions, int tests, int own, int other) {
    double sum = 0;
    for (Region region : regions) {
      int covering = region.faults().stream().mapToInt(fault -> 1 << fault).sum();
      boolean fails = (own & covering) != 0;
      int kept = fails == ((other & covering) != 0) ? 7 : ~covering;
      sum +=
          tests == 0
              ? (fails ? region.q() : 0)
              : region.t() * afterMismatches(regions, tests - 1, own & kept, other & kept);
    }
    return sum;
  }

  private static List<Double> values(TestedPfds pfds) {
    return List.of(
        pfds.versionA(),
        pfds.versionB(),
        pfds.independentSuites(),
        pfds.differentGenerators(),
        pfds.sameSuite(),
        pfds.sameSuiteDoubled(),
        pfds.untested());
  }
}
