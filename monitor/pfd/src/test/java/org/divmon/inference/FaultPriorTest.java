package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultPriorTest {
  static final List<Fault> FAULTS =
      List.of(
          new Fault("1", 0.1, 1e-4),
          new Fault("2", 0.05, 1e-3),
          new Fault("3", 0.02, 5e-3),
          new Fault("4", 0.01, 2e-2));

  private static Prior of(List<Fault> faults) {
    return new FaultPrior(new FaultList(faults));
  }

  /** In falling order of size, with different chances in the two channels. */
  static List<Fault> many(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Fault(
                    "f" + i,
                    0.02 + 0.03 * (i % 5),
                    0.03 + 0.05 * (i % 3),
                    5e-3 * Math.pow(0.01, (double) i / count)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 0, 7.5e-6, 1e-4, 0.9870312770",
    "2000, 0, 0, 0, 1.217129447e-6, 0, 0.9911547448",
    "1998, 2, 0, 0, 7.915090982e-7, 0, 0.9924160480",
    "1998, 1, 0, 1, 3.899874739e-4, 1e-3, 0"
  })
  void matchesTheReference(
      long ok, long aOnly, long bOnly, long both, double mean, double upper, double perfect) {
    Posterior posterior = of(FAULTS).posterior(new Counts(ok, aOnly, bOnly, both));
    assertClose(posterior.system().mean().orElseThrow(), mean);
    assertClose(posterior.system().quantile(0.99), upper);
    assertClose(posterior.perfect().orElseThrow(), perfect);
    assertThat(posterior.samplingError()).isEmpty();
  }

  @Test
  void eachChannelHasItsOwnChanceAndAHarmlessFaultIsStillAFault() {
    Prior prior = of(List.of(new Fault("x", 0.5, 0.2, 0.1), new Fault("harmless", 0.5, 0)));
    Posterior before = prior.posterior(Counts.NONE);
    assertClose(before.a().mean().orElseThrow(), 0.05);
    assertClose(before.b().mean().orElseThrow(), 0.02);
    assertClose(before.perfect().orElseThrow(), 0.9 * 0.75);
    assertClose(prior.posterior(new Counts(5, 0, 1, 0)).b().mean().orElseThrow(), 0.1);
    assertThat(prior.posterior(new Counts(5, 0, 1, 0)).a().mean()).hasValue(0);
  }

  @Test
  void aSumOfSizesMeetsTheBoundThatItEquals() {
    Pfd system =
        of(List.of(new Fault("x", 1, 0.1), new Fault("y", 1, 0.2))).posterior(Counts.NONE).system();
    assertThat(system.cdf(0.3)).isOne();
    assertThat(system.cdf(0.2999)).isZero();
    assertThat(new DiscretePfd(new double[] {0.2, 0.1}, new double[] {1, 1}).quantile(0.5))
        .isEqualTo(0.1);
  }

  @Test
  void countsThatTheListCannotProduceAreRefused() {
    assertThatThrownBy(() -> of(FAULTS.subList(0, 2)).posterior(new Counts(9, 1, 2, 3)))
        .isInstanceOf(ImpossibleCountsException.class)
        .hasMessageContaining("9 ok, 1 a_only, 2 b_only and 3 both");
    assertThatThrownBy(
            () -> of(List.of(new Fault("all", 0.5, 1))).posterior(new Counts(1, 1, 0, 0)))
        .isInstanceOf(ImpossibleCountsException.class);
    List<Fault> neverInB =
        IntStream.range(0, 11).mapToObj(i -> new Fault("f" + i, 0.1, 0, 1e-3)).toList();
    assertThatThrownBy(() -> of(neverInB).posterior(new Counts(9, 0, 1, 0)))
        .isInstanceOf(ImpossibleCountsException.class);
    assertThat(of(neverInB).posterior(new Counts(9, 1, 0, 0)).samplingError()).hasValue(0);
  }

  @Test
  void noCleanDemandsGetBelowTheSmallestFaultOnceOneIsCommon() {
    Prior prior = of(FAULTS);
    Counts counts = new Counts(1998, 0, 0, 1);
    assertThat(prior.demandsNeeded(counts, 0.9e-4, 0.99)).isEmpty();
    long more = prior.demandsNeeded(counts, 1e-4, 0.99).orElseThrow();
    assertThat(prior.posterior(counts.plusOk(more)).system().cdf(1e-4))
        .isGreaterThanOrEqualTo(0.99);
    assertThat(prior.posterior(counts.plusOk(more - 1)).system().cdf(1e-4)).isLessThan(0.99);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "1998, 2, 0, 0", "9975, 12, 10, 3", "997500, 1200, 1000, 300"})
  @Tag("slow")
  void samplingAgreesWithEnumeration(long ok, long aOnly, long bOnly, long both) {
    Counts counts = new Counts(ok, aOnly, bOnly, both);
    Posterior sampled = of(many(11)).posterior(counts);
    Posterior exact = new FaultEnumeration(many(11), counts).posterior();
    assertThat(sampled.samplingError().orElseThrow()).isLessThan(2e-3);
    assertClose(sampled.system().mean().orElseThrow(), exact.system().mean().orElseThrow(), 3e-3);
    assertClose(sampled.a().mean().orElseThrow(), exact.a().mean().orElseThrow(), 3e-3);
    assertClose(sampled.b().mean().orElseThrow(), exact.b().mean().orElseThrow(), 3e-3);
    assertClose(sampled.system().quantile(0.99), exact.system().quantile(0.99), 0.01);
  }

  @Test
  @Tag("slow")
  void aLongListStaysWithinItsStatedError() {
    List<Fault> faults = many(100);
    Posterior sampled = of(faults).posterior(Counts.NONE);
    double error = sampled.samplingError().orElseThrow();
    assertThat(error).isBetween(0.005, 0.04);
    assertClose(
        sampled.system().mean().orElseThrow(),
        faults.stream().mapToDouble(f -> f.pA() * f.pB() * f.q()).sum(),
        4 * error);
  }

  @Test
  void tenFaultsAreEnumeratedWhateverHarmlessOnesGoWithThem() {
    List<Fault> faults = new ArrayList<>(many(10));
    faults.add(new Fault("harmless", 0.5, 0));
    assertThat(of(faults).posterior(Counts.NONE).samplingError()).isEmpty();
  }

  @Test
  @Tag("slow")
  void inAStrongConflictSamplingStillFindsTheSmallestFaults() {
    Counts counts = new Counts(1_000_000_000, 1200, 1000, 300);
    assertClose(
        of(many(30)).posterior(counts).system().mean().orElseThrow(),
        of(many(30).subList(24, 30)).posterior(counts).system().mean().orElseThrow(),
        1e-6);
  }

  @Test
  void theLookaheadIsTheExpectedLikelihood() {
    List<Fault> faults = List.of(new Fault("x", 0.5, 0.02), new Fault("y", 0.25, 0.01));
    Lookahead lookahead = new Lookahead(faults, Fault::pA, 2, 100);
    double y = 0.25 * Math.exp(-1);
    assertClose(Math.exp(lookahead.at(2, 0.03)), 9e-4);
    assertClose(Math.exp(lookahead.at(1, 0.02)), 0.75 * 4e-4 + y * 9e-4, 1e-5);
    assertClose(
        Math.exp(lookahead.at(0, 0)),
        0.5 * y * 1e-4 + 0.5 * Math.exp(-2) * (0.75 * 4e-4 + y * 9e-4),
        1e-5);
  }

  @Test
  void thinningKeepsEachChanceAndOneOfEachFullFamily() {
    double[] chances = Thinning.chances(new double[] {70, 0, 1, 3, 2, 1, 0.5, 0.5}, 3);
    assertThat(chances).containsExactly(1, 0, 0.25, 0.75, 0.5, 0.25, 0.125, 0.125);
    chances[7] = 0.9;
    SplittableRandom random = new SplittableRandom(3);
    double[] shares = new double[chances.length];
    for (int trial = 0; trial < 10_000; trial++) {
      boolean[] drawn = Thinning.draw(chances, random);
      assertThat(drawn[2] != drawn[3]).isTrue();
      Arrays.setAll(shares, item -> shares[item] + (drawn[item] ? 1e-4 : 0));
    }
    assertThat(shares).containsExactly(chances, within(0.015));
  }

  @Test
  void aFailureOfEachKindCanComeFromEveryFaultAtOnce() {
    Prior prior = of(List.of(new Fault("x", 0.5, 0.1), new Fault("y", 0.5, 0.3)));
    // Of the placings with a fault in B alone, those with x, y and both weigh 0.3, 0.9 and 0.4.
    Pfd b = prior.posterior(new Counts(0, 0, 1, 0)).b();
    assertClose(b.cdf(0.1), 0.2 / 1.6);
    assertClose(b.cdf(0.3), 0.8 / 1.6);
    assertThat(b.quantile(0.4)).isEqualTo(0.3);
  }
}
