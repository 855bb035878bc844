package org.divmon.internal.monitor.assessment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Adds up evidence in memory, on one thread. It does not notice what it is given twice. */
public final class EvidenceCounter {
  private final Map<String, Counts> classes = new HashMap<>();
  private final Set<SetFact> facts = new HashSet<>();
  private Counts counts = Counts.NONE;
  private Counts[] atFailures = new Counts[16];
  private long outputFailed;
  private long inconclusive;
  private long unknown;
  private long unmarked;
  private long spuriousA;
  private long spuriousB;

  /** Counts a finding, if it is of a kind that evidence counts. */
  public void add(Finding finding) {
    if (finding instanceof Finding.Demand demand) {
      add(demand.outcome(), demand.outputFailed(), demand.function());
    } else if (finding instanceof Finding.Unknown some) {
      unknown += some.count();
    } else if (finding instanceof Finding.Unmarked) {
      unmarked++;
    } else if (finding instanceof Finding.Spurious spurious) {
      if (spurious.side() == Side.A) {
        spuriousA++;
      } else {
        spuriousB++;
      }
    }
  }

  public void add(SetFact fact) {
    facts.add(fact);
  }

  /** Counts one judged demand. */
  public void add(Outcome outcome, boolean outputFailed, @Nullable String demandClass) {
    if (!outcome.counted()) {
      inconclusive += outcome == Outcome.INCONCLUSIVE ? 1 : 0;
      return;
    }
    Counts one =
        new Counts(
            outcome == Outcome.OK ? 1 : 0,
            outcome == Outcome.A_ONLY ? 1 : 0,
            outcome == Outcome.B_ONLY ? 1 : 0,
            outcome == Outcome.BOTH ? 1 : 0);
    counts = counts.plus(one);
    if (demandClass != null) {
      classes.merge(demandClass, one, Counts::plus);
    }
    if (outputFailed) {
      this.outputFailed++;
    }
    if (outcome == Outcome.BOTH) {
      if (counts.both() > atFailures.length) {
        atFailures = Arrays.copyOf(atFailures, 2 * atFailures.length);
      }
      atFailures[(int) counts.both() - 1] = counts;
    }
  }

  /** The totals so far, which later additions leave unchanged. */
  public Evidence evidence() {
    // Entries are never overwritten, so the snapshot can share the array.
    Counts[] history = atFailures;
    return new Evidence(
        counts,
        outputFailed,
        inconclusive,
        unknown,
        unmarked,
        spuriousA,
        spuriousB,
        classes,
        facts,
        failure -> history[(int) failure - 1]);
  }
}
