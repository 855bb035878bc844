package org.divmon.model.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class OverlappingFaultsTest {
  private record Built(double pfd, double probability) {}

  @Test
  void aPairCanFailThroughDifferentFaults() {
    FaultModel same =
        FaultModel.overlapping(
            List.of(new Fault("x", 0.1, 0), new Fault("y", 0.1, 0)),
            List.of(new CoveredDemands(List.of(0, 1), 0.01)));
    assertClose(same.versionA().mean(), 0.19 * 0.01);
    // Taken as disjoint, the pair's mean would be only 2 * 0.01 * 0.01.
    assertClose(same.system().mean(), 0.0361 * 0.01);
    assertClose(same.system().noFault(), 1 - 0.0361);
    assertClose(same.riskRatio().orElseThrow(), 0.19);
    assertClose(same.scaled(2).system().compliance(0.005).missed(), 0.36 * 0.36);
  }

  @Test
  void impossibleRegionsAreRefused() {
    List<Fault> one = List.of(new Fault("x", 0.1, 0));
    assertThatThrownBy(
            () -> FaultModel.overlapping(one, List.of(new CoveredDemands(List.of(1), 0.1))))
        .hasMessageContaining("only faults of the list");
    assertThatThrownBy(
            () ->
                FaultModel.overlapping(
                    one, Collections.nCopies(2, new CoveredDemands(List.of(0), 0.6))))
        .hasMessageContaining("at most 1, not 1.2");
  }

  @Property(tries = 200, seed = "9", shrinking = ShrinkingMode.OFF)
  void everyFigureAgreesWithBuildingEveryPair(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Fault> faults =
        IntStream.range(0, 6)
            .mapToObj(i -> new Fault("f", presence(random), presence(random), 0))
            .toList();
    List<CoveredDemands> regions =
        IntStream.range(0, 7)
            .mapToObj(
                i ->
                    new CoveredDemands(
                        random.ints(random.nextInt(3), 0, 6).boxed().toList(),
                        random.nextDouble() / 7))
            .toList();
    List<Built> versions = new ArrayList<>();
    List<Built> pairs = new ArrayList<>();
    for (int a = 0; a < 64; a++) {
      versions.add(new Built(pfd(regions, a, a), probability(faults, a, Fault::pB)));
      for (int b = 0; b < 64; b++) {
        pairs.add(
            new Built(
                pfd(regions, a, b),
                probability(faults, a, Fault::pA) * probability(faults, b, Fault::pB)));
      }
    }
    FaultModel model = FaultModel.overlapping(faults, regions);
    double required = random.nextDouble() / 4;
    assertAgrees(model.versionB(), versions, required);
    assertAgrees(model.system(), pairs, required);
    OverlapMoments moments =
        new OverlapMoments(new OverlapGroup(faults, regions), List.of(Fault::pA, Fault::pB));
    assertThat(moments.variance()).isCloseTo(variance(pairs), within(1e-14));
  }

  private static double presence(SplittableRandom random) {
    return Math.min(1, Math.max(0, 1.2 * random.nextDouble() - 0.1));
  }

  private static void assertAgrees(PfdDistribution found, List<Built> all, double required) {
    assertThat(found.isSampled()).isFalse();
    assertThat(found.mean()).isCloseTo(mean(all, Built::pfd), within(1e-14));
    assertThat(found.sd() * found.sd()).isCloseTo(variance(all), within(1e-14));
    assertThat(found.anyFault()).isCloseTo(above(all, 0), within(1e-14));
    assertThat(found.compliance(required).missed()).isCloseTo(above(all, required), within(1e-14));
    assertThat(found.compliance(required).met()).isCloseTo(1 - above(all, required), within(1e-14));
    double quantile = found.quantile(0.9).value();
    assertThat(above(all, quantile + 1e-12)).isLessThanOrEqualTo(0.1);
    assertThat(above(all, quantile - 1e-12)).isGreaterThan(0.1);
  }

  private static double mean(List<Built> all, ToDoubleFunction<Built> value) {
    return all.stream().mapToDouble(one -> one.probability * value.applyAsDouble(one)).sum();
  }

  private static double variance(List<Built> all) {
    return mean(all, one -> one.pfd * one.pfd) - Math.pow(mean(all, Built::pfd), 2);
  }

  private static double above(List<Built> all, double pfd) {
    return mean(all, one -> one.pfd > pfd ? 1 : 0);
  }

  /** Each version is given by the bits of the faults that it has. */
  private static double pfd(List<CoveredDemands> regions, int a, int b) {
    double sum = 0;
    for (CoveredDemands region : regions) {
      int covering = 0;
      for (int fault : region.faults()) {
        covering |= 1 << fault;
      }
      sum += (covering & a) != 0 && (covering & b) != 0 ? region.q() : 0;
    }
    return sum;
  }

  private static double probability(
      List<Fault> faults, int version, ToDoubleFunction<Fault> presence) {
    double product = 1;
    for (int i = 0; i < faults.size(); i++) {
      double p = presence.applyAsDouble(faults.get(i));
      product *= (version >> i & 1) == 1 ? p : 1 - p;
    }
    return product;
  }

  @Test
  void manySmallGroupsAreBoundedWithoutSampling() {
    // Each two faults have a region each and one between them, all whole multiples of one unit.
    double unit = 1e-7;
    SplittableRandom random = new SplittableRandom(10);
    List<CoveredDemands> regions = new ArrayList<>();
    double[] mass = new double[300_000];
    mass[0] = 1;
    for (int i = 0; i < 200; i += 2) {
      int[] n = random.ints(3, 1, 1000).toArray();
      regions.add(new CoveredDemands(List.of(i), n[0] * unit));
      regions.add(new CoveredDemands(List.of(i + 1), n[1] * unit));
      regions.add(new CoveredDemands(List.of(i, i + 1), n[2] * unit));
      for (int cell = 1500 * i; cell >= 0; cell--) {
        mass[cell + n[0] + n[2]] += 0.16 * mass[cell];
        mass[cell + n[1] + n[2]] += 0.16 * mass[cell];
        mass[cell + n[0] + n[1] + n[2]] += 0.04 * mass[cell];
        mass[cell] *= 0.64;
      }
    }
    PfdDistribution pfd =
        FaultModel.overlapping(Collections.nCopies(200, new Fault("f", 0.2, 0)), regions)
            .versionA();
    assertThat(pfd.isSampled()).isFalse();
    double truth = Arrays.stream(mass, 70_001, mass.length).sum();
    Compliance found = pfd.compliance(70_000 * unit);
    assertThat(truth).isBetween(found.missed() - found.error(), found.missed());
    assertThat(found.missed()).isLessThan(1.1 * truth);
    int cell = 0;
    for (double below = mass[0]; below < 0.99; below += mass[cell]) {
      cell++;
    }
    assertThat(pfd.quantile(0.99).value())
        .isBetween(cell * unit * (1 - 1e-12), cell * unit * 1.005);
  }

  @Test
  void aSampleIsOnTheSafeSideEvenWhereItSeesNothing() {
    // Each fault has a region of its own, and all share one, so common faults are binomial.
    int n = 25;
    List<CoveredDemands> regions = new ArrayList<>();
    IntStream.range(0, n).forEach(i -> regions.add(new CoveredDemands(List.of(i), 1e-3)));
    regions.add(new CoveredDemands(IntStream.range(0, n).boxed().toList(), 1e-4));
    PfdDistribution pair =
        FaultModel.overlapping(Collections.nCopies(n, new Fault("f", 0.1, 0)), regions).system();
    BinomialDistribution common = BinomialDistribution.of(n, 0.01);
    double bothFaulty = Math.pow(1 - Math.pow(0.9, n), 2);
    assertThat(pair.isSampled()).isTrue();
    assertClose(pair.mean(), n * 0.01 * 1e-3 + bothFaulty * 1e-4);
    assertThat(pair.anyFault()).isBetween(bothFaulty, bothFaulty + 0.01);
    for (int allowed : new int[] {0, 2, 5, 10, 20}) {
      Compliance found = pair.compliance(allowed * 1e-3 + 5e-4);
      assertThat(common.survivalProbability(allowed))
          .isBetween(found.missed() - found.error(), found.missed());
      assertThat(found.error()).isLessThan(allowed < 10 ? 0.01 : 1e-8);
    }
    for (double confidence : new double[] {0.9, 0.99, 0.9999, 0.999999999}) {
      Quantile found = pair.quantile(confidence);
      assertThat(common.inverseCumulativeProbability(confidence) * 1e-3 + 1e-4)
          .isBetween(found.value() - found.error() - 1e-15, found.value() + 1e-15);
    }
  }
}
