package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.divmon.internal.testing.Close.assertClose;

import org.junit.jupiter.api.Test;

class ConservativePriorTest {
  private static final Prior PRIOR = new ConservativePrior(1e-5, 0.9, 1e-9);

  private static Pfd after(long ok, long both) {
    return PRIOR.posterior(new Counts(ok, 0, 0, both)).system();
  }

  @Test
  void matchesTheReference() {
    assertClose(after(2500, 0).cdf(1e-3), 0.9907466691);
    assertClose(after(2500, 0).quantile(0.99), 9.686886770e-4);
    assertClose(after(19_999, 1).cdf(1e-3), 0.9997730832);
    assertThat(PRIOR.demandsNeeded(Counts.NONE, 1e-3, 0.99)).hasValue(2421);
    assertThat(after(2500, 0).mean()).isEmpty();
  }

  @Test
  void noDemandsAddToTheBeliefInTheGoalItself() {
    assertThat(after(1_000_000, 0).cdf(0.99e-5)).isZero();
    assertThat(after(1_000_000, 0).cdf(1e-5)).isEqualTo(0.9);
    assertThat(after(0, 0).quantile(0.9)).isEqualTo(1e-5);
    assertThat(after(0, 0).quantile(0.99)).isOne();
    assertThat(PRIOR.demandsNeeded(Counts.NONE, 1e-5, 0.99)).isEmpty();
  }

  @Test
  void theWorstAlternativeIsTheObservedRateWhenThatIsAboveTheBound() {
    double atFloor = 0.9 * 1e-9 * Math.pow(1 - 1e-9, 9);
    assertClose(after(9, 1).cdf(1e-3), atFloor / (atFloor + 0.1 * 0.1 * Math.pow(0.9, 9)));
    assertThat(after(0, 50).quantile(0.99)).isOne();
    assertThat(
            new ConservativePrior(1e-5, 0.9, 0)
                .posterior(new Counts(1_000_000, 0, 0, 1))
                .system()
                .cdf(0.5))
        .isZero();
  }

  @Test
  void theChannelsKeepTheDefaultPrior() {
    Counts counts = new Counts(9975, 12, 10, 3);
    assertThat(PRIOR.posterior(counts).a()).isEqualTo(DirichletPrior.DEFAULT.posterior(counts).a());
    assertThat(PRIOR.posterior(counts).b()).isEqualTo(DirichletPrior.DEFAULT.posterior(counts).b());
  }

  @Test
  void conflictsAreBinomialTailsAtTheGoalAndTheFloor() {
    assertClose(PRIOR.conflicts(new Counts(9997, 0, 0, 3)).get(0).probability(), 1.546100926e-4);
    Conflict tooFew =
        new ConservativePrior(1e-5, 0.9, 1e-6).conflicts(new Counts(9_999_999, 0, 0, 1)).get(0);
    assertClose(tooFew.probability(), 4.993971842e-4);
    assertThat(tooFew.tooMany()).isFalse();
    assertThat(PRIOR.conflicts(Counts.NONE)).isEmpty();
    assertThat(PRIOR.conflicts(new Counts(19_999, 0, 0, 1))).isEmpty();
  }

  @Test
  void refusesWhatCannotOccur() {
    assertThatIllegalArgumentException().isThrownBy(() -> new ConservativePrior(0, 0.9, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new ConservativePrior(0.1, 1, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new ConservativePrior(0.1, 0.9, 0.2));
    assertThatIllegalArgumentException().isThrownBy(() -> new ConservativePrior(0.1, 0.9, -1));
    assertThat(new ConservativePrior(0.1, 0.9, 0.1).floor()).isEqualTo(0.1);
  }
}
