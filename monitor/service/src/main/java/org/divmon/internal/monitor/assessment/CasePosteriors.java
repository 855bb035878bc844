package org.divmon.internal.monitor.assessment;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.divmon.inference.Counts;
import org.divmon.inference.Pfd;
import org.divmon.inference.Posterior;
import org.divmon.inference.Prior;

/**
 * A prior's posterior for a set's counts, and for each of its {@link DisputeCases}.
 *
 * @param byCase by what the disputes add to the counts, beginning with nothing
 */
record CasePosteriors(Counts counts, Map<Counts, Posterior> byCase) {
  static CasePosteriors of(Prior prior, Counts counts, Counts disputed) {
    return of(
        then -> Assessor.posterior(prior, then),
        counts,
        Assessor.posterior(prior, counts),
        DisputeCases.of(disputed, prior));
  }

  static CasePosteriors of(
      Function<Counts, Posterior> posteriors,
      Counts counts,
      Posterior undisputed,
      List<Counts> cases) {
    Map<Counts, Posterior> byCase = new LinkedHashMap<>();
    byCase.put(Counts.NONE, undisputed);
    for (Counts added : cases) {
      byCase.computeIfAbsent(added, absent -> posteriors.apply(counts.plus(added)));
    }
    return new CasePosteriors(counts, byCase);
  }

  /** The posterior if no dispute was a demand. */
  Posterior undisputed() {
    return Objects.requireNonNull(byCase.get(Counts.NONE));
  }

  /** Each figure at the case that is worst for it. */
  Assessment.Pfds estimates(double confidence) {
    return byCase.entrySet().stream()
        .map(each -> Assessment.Pfds.of(each.getValue(), counts.plus(each.getKey()), confidence))
        .reduce(Assessment.Pfds::worse)
        .orElseThrow();
  }

  /** The system's pfd in the case that gives it the highest upper limit. */
  Pfd system(double confidence) {
    return byCase.values().stream()
        .map(Posterior::system)
        .max(Comparator.comparingDouble(pfd -> pfd.quantile(confidence)))
        .orElseThrow();
  }
}
