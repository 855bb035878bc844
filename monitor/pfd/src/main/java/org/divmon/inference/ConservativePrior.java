package org.divmon.inference;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The worst posterior over all priors with P(pfd &le; goal) = belief and pfd &ge; floor, by the
 * conservative Bayesian inference of Bishop, Strigini, Zhao and others. For k failures in n
 * demands, L(x) = x^k (1 - x)^(n - k), and a bound b &ge; goal,
 *
 * <pre>P(pfd &le; b) = belief L(x1) / (belief L(x1) + (1 - belief) L(x3))</pre>
 *
 * where x1 is whichever of floor and goal has the smaller L, and x3 = max(b, k/n). Below the goal
 * it is 0. The statement is about the system alone, so the channels keep the default prior.
 */
public record ConservativePrior(double goal, double belief, double floor) implements Prior {
  public ConservativePrior {
    Checks.openProbability("goal", goal);
    Checks.openProbability("belief", belief);
    Checks.that(floor >= 0 && floor <= goal, "floor must be from 0 to the goal");
  }

  @Override
  public Posterior posterior(Counts counts) {
    Posterior channels = DirichletPrior.DEFAULT.posterior(counts);
    return new Marginals(channels.a(), channels.b(), new WorstCase(this, counts));
  }

  /** More failures than a system at the goal would have, or fewer than one at the floor. */
  @Override
  public List<Conflict> conflicts(Counts counts) {
    long failures = counts.both();
    long passes = counts.demands() - failures;
    return Conflict.of(
        Conflict.Part.SYSTEM,
        failures == 0 ? 1 : new Beta((double) failures, passes + 1.0).cdf(goal),
        passes == 0 ? 1 : 1 - new Beta(failures + 1.0, (double) passes).cdf(floor));
  }

  private record WorstCase(ConservativePrior prior, Counts counts) implements Pfd {
    @Override
    public double cdf(double bound) {
      Checks.probability("a pfd", bound);
      if (bound < prior.goal) {
        return 0;
      }
      if (bound == 1) {
        return 1;
      }
      double observed = (double) counts.both() / Math.max(1, counts.demands());
      double logRatio =
          Math.min(logLikelihood(prior.floor), logLikelihood(prior.goal))
              - logLikelihood(Math.max(bound, observed));
      return logRatio == 0 ? prior.belief : Logit.inverse(Logit.of(prior.belief) + logRatio);
    }

    @Override
    public double quantile(double probability) {
      Checks.openProbability("a probability", probability);
      return cdf(prior.goal) >= probability
          ? prior.goal
          : Logit.solve(this::cdf, probability, prior.goal, 1);
    }

    @Override
    public OptionalDouble mean() {
      return OptionalDouble.empty();
    }

    private double logLikelihood(double pfd) {
      return Logs.power(Math.log(pfd), counts.both())
          + Logs.power(Math.log1p(-pfd), counts.demands() - counts.both());
    }
  }
}
