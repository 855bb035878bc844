package org.divmon.inference;

import java.util.List;
import java.util.OptionalLong;

/** What is believed about a pair of channels before any demand. */
public sealed interface Prior permits DirichletPrior, WhiteBoxPrior, FaultPrior, ConservativePrior {
  /**
   * The belief after these demands.
   *
   * @throws ImpossibleCountsException if the prior gives the counts no probability at all
   */
  Posterior posterior(Counts counts);

  /**
   * How many more demands, with no failure of either channel, bring P(system pfd &le; bound) to the
   * confidence: 0 if it is there, and empty if no number within {@link Counts#MOST_DEMANDS} does.
   */
  default OptionalLong demandsNeeded(Counts counts, double bound, double confidence) {
    return new DemandSearch(then -> posterior(then).system(), counts, bound, confidence).exactly();
  }

  /** The counts of failures that this prior did not expect. */
  default List<Conflict> conflicts(Counts counts) {
    return Conflict.between(posterior(Counts.NONE), counts);
  }
}
