package org.divmon.internal.monitor.journal;

import java.time.Instant;
import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What a person has said of a dispute, of unknown demands, or of a demand that nothing saw.
 *
 * @param name unique among the reviews of all journals, so that a merge counts each once
 * @param id of the dispute or the unknown demands, or made up for an added demand
 * @param demands how many demands the decision is about
 * @param outOf how many the id stood for at the time
 * @param demandClass null to keep the class that the records give
 * @param seen for a dispute, its {@link Finding.Dispute#ifReal} at the time
 * @param replaces the names of the earlier reviews that this one corrects
 * @param at on the reviewer's wall clock, which decides nothing
 * @param judged the set's judged demands at the time, which place a failure in their order
 */
public record Review(
    String name,
    Kind kind,
    String id,
    Decision decision,
    long demands,
    long outOf,
    @Nullable String demandClass,
    @Nullable Outcome seen,
    List<String> replaces,
    String by,
    String why,
    Instant at,
    Counts judged) {

  /** What is reviewed. Journals store these names: never change them. */
  public enum Kind {
    DISPUTE,
    UNKNOWN,
    ADDED;

    public String label() {
      return StoredNames.of(this);
    }
  }
}
