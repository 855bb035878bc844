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
  private final DisputeCases cases;
  private final Map<Counts, Posterior> byCase = new HashMap<>();

  CasePosteriors(
      Function<Counts, Posterior> posteriors,
      Counts counts,
      Counts contested,
      Posterior undisputed,
      DisputeCases cases) {
    this.posteriors = posteriors;
    this.cases = cases.on(counts, contested);
    byCase.put(counts, undisputed);
  }

  static CasePosteriors of(Prior prior, Counts counts, Counts disputed, Counts contested) {
    return new CasePosteriors(
        then -> Assessor.posterior(prior, then),
        counts,
        contested,
        Assessor.posterior(prior, counts),
        DisputeCases.of(disputed, prior));
  }

  /** The cases, as whole counts. */
  DisputeCases cases() {
    return cases;
  }

  /** The posterior at the counts of one case. */
  Posterior supposing(Counts then) {
    return byCase.computeIfAbsent(then, posteriors);
  }

  /** Each figure at the case that is worst for it. */
  Assessment.Pfds estimates(double confidence) {
    return new Assessment.Pfds(
        worst(cases.ofA(), then -> Estimate.of(supposing(then).a(), confidence, null)),
        worst(cases.ofB(), then -> Estimate.of(supposing(then).b(), confidence, null)),
        worst(cases.ofSystem(), then -> Estimate.ofSystem(supposing(then), then, confidence)));
  }

  /** The system's pfd in the case that gives it the highest upper limit. */
  Pfd system(double confidence) {
    return cases.ofSystem().stream()
        .map(then -> supposing(then).system())
        .max(Comparator.comparingDouble(pfd -> pfd.quantile(confidence)))
        .orElseThrow();
  }

  private static Estimate worst(List<Counts> cases, Function<Counts, Estimate> estimate) {
    return cases.stream().map(estimate).reduce(Estimate::worse).orElseThrow();
  }
}
