package org.divmon.internal.monitor.assessment;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.divmon.inference.Counts;
import org.divmon.inference.Pfd;
import org.divmon.inference.Posterior;
import org.divmon.inference.Prior;
import org.divmon.internal.monitor.assessment.Assessment.Estimate;

/**
 * A prior's posterior for a set's counts, and for each of its {@link DisputeCases}. One thread uses
 * it.
 */
final class CasePosteriors {
  private final Function<Counts, Posterior> posteriors;
  private final Counts counts;
  private final DisputeCases cases;
  private final Map<Counts, Posterior> byCase = new HashMap<>();

  CasePosteriors(
      Function<Counts, Posterior> posteriors,
      Counts counts,
      Posterior undisputed,
      DisputeCases cases) {
    this.posteriors = posteriors;
    this.counts = counts;
    this.cases = cases;
    byCase.put(Counts.NONE, undisputed);
  }

  static CasePosteriors of(Prior prior, Counts counts, Counts disputed) {
    return new CasePosteriors(
        then -> Assessor.posterior(prior, then),
        counts,
        Assessor.posterior(prior, counts),
        DisputeCases.of(disputed, prior));
  }

  DisputeCases cases() {
    return cases;
  }

  /** The posterior with these disputes as demands. */
  Posterior supposing(Counts added) {
    return byCase.computeIfAbsent(added, absent -> posteriors.apply(counts.plus(added)));
  }

  /** Each figure at the case that is worst for it. */
  Assessment.Pfds estimates(double confidence) {
    return new Assessment.Pfds(
        worst(cases.ofA(), added -> Estimate.of(supposing(added).a(), confidence, null)),
        worst(cases.ofB(), added -> Estimate.of(supposing(added).b(), confidence, null)),
        worst(
            cases.ofSystem(),
            added -> Estimate.ofSystem(supposing(added), counts.plus(added), confidence)));
  }

  /** The system's pfd in the case that gives it the highest upper limit. */
  Pfd system(double confidence) {
    return cases.ofSystem().stream()
        .map(added -> supposing(added).system())
        .max(Comparator.comparingDouble(pfd -> pfd.quantile(confidence)))
        .orElseThrow();
  }

  private static Estimate worst(List<Counts> cases, Function<Counts, Estimate> estimate) {
    return cases.stream().map(estimate).reduce(Estimate::worse).orElseThrow();
  }
}
