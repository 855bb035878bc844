package org.divmon.internal.monitor.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DistinctDemandsTest {
  private final EvidenceCounter set = new EvidenceCounter();

  /** One run, which adds the first so many hashes of a seed to the set. */
  private DistinctDemands run(long seed, int demands) {
    DistinctDemands distinct = new DistinctDemands(set.evidence());
    new SplittableRandom(seed)
        .longs(demands)
        .forEach(hash -> distinct.add(hash).ifPresent(set::add));
    return new DistinctDemands(set.evidence());
  }

  @Test
  void aFewAreCountedExactlyAcrossRuns() {
    run(1, 60);
    run(2, 40);
    DistinctDemands distinct = run(1, 60);
    assertThat(distinct.count()).isEqualTo(100);
    assertThat(distinct.fewAmong(200)).isFalse();
    assertThat(distinct.fewAmong(201)).isTrue();
  }

  @Test
  void manyAreEstimatedFromFewFacts() {
    run(1, 500_000);
    DistinctDemands distinct = run(2, 500_000);
    assertThat(distinct.fewAmong(2_000_000)).isFalse();
    assertThat(distinct.fewAmong(4_000_000)).isTrue();
    assertThat(set.evidence().facts()).hasSizeLessThan(3000);
  }

  @Test
  void theEstimateHasNoBiasAndTheErrorOfItsFormula() {
    double sum = 0;
    double squares = 0;
    for (long seed = 0; seed < 200; seed++) {
      DistinctDemands distinct = new DistinctDemands(Evidence.NONE);
      new SplittableRandom(seed).longs(20_000).forEach(distinct::add);
      double error = (double) distinct.count() / 20_000 - 1;
      sum += error;
      squares += error * error;
    }
    assertThat(sum / 200).isBetween(-0.015, 0.015);
    assertThat(Math.sqrt(squares / 200)).isCloseTo(1 / Math.sqrt(254), withinPercentage(15));
  }
}
