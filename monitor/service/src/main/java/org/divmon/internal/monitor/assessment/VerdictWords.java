package org.divmon.internal.monitor.assessment;

import static org.divmon.internal.monitor.assessment.Figures.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.divmon.inference.Verdict;
import org.divmon.internal.monitor.assessment.Assessment.Bound;
import org.divmon.internal.monitor.assessment.Assessment.Estimate;
import org.divmon.internal.monitor.bound.VerdictRule;

/** What the text report and the HTML report both say about the verdicts. */
public final class VerdictWords {
  private VerdictWords() {}

  /** What qualifies a verdict, and what would meet the bound, as phrases in lower case. */
  public static List<String> outlook(Assessment assessment, Bound bound) {
    List<String> phrases = new ArrayList<>();
    if (bound.firstViolatedAt() != null && assessment.orderKnown()) {
      phrases.add("first violated at demand " + count(bound.firstViolatedAt()));
    }
    if (bound.met() && bound.priorOnly()) {
      phrases.add("by the prior only");
    }
    // More testing is no answer to a violation, so only an undecided bound gets advice.
    if (bound.verdict() == Verdict.UNDECIDED) {
      long unknown = assessment.counts().unknown();
      if (unknown > 0) {
        phrases.add(count(unknown, "unknown demand") + " held against it");
      }
      if (bound.demandsNeeded() == null) {
        phrases.add("no number of clean demands would meet it");
      } else if (bound.demandsNeeded() > 0) {
        phrases.add("needs " + count(bound.demandsNeeded(), "more clean demand"));
      }
    }
    return phrases;
  }

  /** What a verdict by this rule is good for, to follow the verdict. */
  public static String rule(VerdictRule rule) {
    return switch (rule) {
      case POSTERIOR -> "for a number of demands fixed in advance";
      case ANYTIME -> "by the always-valid rule";
    };
  }

  /** A sentence with the two limits on the system's pfd that need no prior, if it has them. */
  public static Optional<String> furtherLimits(Assessment assessment) {
    Estimate system = assessment.pfd().system();
    if (system.upperExact() == null || system.upperAnytime() == null) {
      return Optional.empty();
    }
    return Optional.of(
        "The system's %s upper limit with no prior: %s (Clopper-Pearson), %s (always valid)."
            .formatted(
                Figures.percent(assessment.confidence()),
                Figures.up(system.upperExact()),
                Figures.up(system.upperAnytime())));
  }
}
