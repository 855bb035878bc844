package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A live estimate waits for every posterior that the search asks for, so they are counted. */
class DemandSearchTest {
  private final List<Long> tried = new ArrayList<>();

  private OptionalLong search(Function<Counts, Posterior> posterior, Counts counts, double bound) {
    tried.clear();
    Function<Counts, Posterior> counted =
        then -> {
          tried.add(then.ok() - counts.ok());
          assertThat(tried).hasSizeLessThan(100);
          return posterior.apply(then);
        };
    return new DemandSearch(counted.andThen(Posterior::system), counts, bound, 0.99).exactly();
  }

  @Test
  void aSmoothPosteriorTakesAHandfulOfTrials() {
    assertThat(search(DirichletPrior.DEFAULT::posterior, Counts.NONE, 1e-4)).hasValue(46_049);
    assertThat(tried).hasSizeLessThanOrEqualTo(4);
    Counts counts = new Counts(9975, 12, 10, 3);
    assertThat(search(DirichletPrior.DEFAULT::posterior, counts, 1e-4)).hasValue(90_447);
    assertThat(tried).hasSizeLessThanOrEqualTo(8);
  }

  @Test
  void aSuddenStepIsBisectedUpToTheVeryLimit() {
    for (long step : new long[] {123_456, 987_654_321, Counts.MOST_DEMANDS}) {
      Function<Counts, Posterior> sudden = then -> meeting(then.ok() >= step ? 1 : 0);
      assertThat(search(sudden, new Counts(1000, 0, 0, 0), 1e-3)).hasValue(step - 1000);
      assertThat(tried)
          .hasSizeLessThanOrEqualTo(15 + (int) (Math.log((double) step) / Math.log(2)));
    }
  }

  @Test
  void startsFromThePoissonGuessAndWidensThirtyfoldWhileItLearnsNothing() {
    // (3 + ln 100) / 1e-3 = 7605.2 demands, of which 1000 have been seen.
    assertThat(search(then -> meeting(0), new Counts(997, 0, 0, 3), 1e-3)).isEmpty();
    assertThat(tried).startsWith(0L, 6605L, 30 * 7605L).endsWith(Counts.MOST_DEMANDS - 1000);
  }

  @Test
  void bisectionTakesOverWhereSecantsConvergeSlowlyOnATripleRoot() {
    Function<Counts, Posterior> flat =
        then -> {
          double excess = Math.pow(Math.log((then.ok() + 1) / 10_000.5), 3);
          return meeting(1 - Math.pow(0.01, Math.exp(excess)));
        };
    assertThat(search(flat, new Counts(5000, 0, 0, 0), 8e-4)).hasValue(5000);
    // One trial each for the start and the guess, ten secant steps, and 15 to bisect up to 2^15.
    assertThat(tried).hasSizeLessThanOrEqualTo(2 + 10 + 15);
  }

  @Test
  void aToleranceSavesTrialsAndErrsOnlyUpwards() {
    Function<Counts, Posterior> sudden =
        then -> {
          tried.add(then.ok());
          return meeting(then.ok() >= 1_000_000 ? 1 : 0);
        };
    assertThat(
            new DemandSearch(sudden.andThen(Posterior::system), Counts.NONE, 1e-5, 0.99)
                .within(0.01)
                .orElseThrow())
        .isBetween(1_000_000L, 1_010_000L);
    // One trial each for the start, the guess and a thirtyfold step. Nine more bisect that step
    // to 1%, since ln 30 / ln 1.01 < 2^9.
    assertThat(tried).hasSizeLessThanOrEqualTo(3 + 9);
  }

  /** A posterior that meets any bound below 1 with this probability. */
  private static Posterior meeting(double probability) {
    Pfd pfd = new DiscretePfd(new double[] {0, 1}, new double[] {probability, 1 - probability});
    return new Marginals(pfd, pfd, pfd);
  }
}
