package org.divmon.internal.monitor.journal;

import java.util.List;
import java.util.Set;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What another rig says of one demand, in a table's row or in a message.
 *
 * @param a null if it cannot be read, and likewise {@code b} and {@code outputFailed}
 * @param stated the rig's own word for the outcome; empty if it gives none
 */
public record ReportedOutcome(
    @Nullable Answer a, @Nullable Answer b, @Nullable Boolean outputFailed, String stated) {
  private static final Set<String> FAILED =
      Set.of(
          "missed",
          "miss",
          "failed",
          "fail",
          "failure",
          "not tripped",
          "not_tripped",
          "no trip",
          "no_trip");

  /** Further words for a failure, which only an outcome can be. */
  private static final Set<String> FAILED_OUTCOME =
      Set.of("late", "output_failed", "output failed", "system_failure", "system failure");

  private static final Set<String> SUCCESS =
      Set.of("", "ok", "tripped", "pass", "passed", "success");

  public static ReportedOutcome of(
      String a, String b, @Nullable Boolean outputFailed, String stated) {
    return new ReportedOutcome(
        answer(a), answer(b), outputFailed, stated.isEmpty() ? "" : Cells.key(stated));
  }

  /**
   * What the demand counts as. With one answer unreadable it is unknown, even if the other is a
   * failure: every counted outcome but {@code both} would credit a success that nobody reported.
   */
  public Outcome outcome() {
    if (failedOutput()) {
      return Outcome.BOTH;
    }
    if (stated.equals("unknown") || contradictory()) {
      return Outcome.UNKNOWN;
    }
    if (stated.equals("inconclusive")) {
      return outputFailed == null ? Outcome.UNKNOWN : Outcome.INCONCLUSIVE;
    }
    if (stated.equals("both") || (aFailed() && bFailed())) {
      return Outcome.BOTH;
    }
    return a == null || b == null || outputFailed == null ? Outcome.UNKNOWN : Outcome.of(a, b);
  }

  /** Whether the stated outcome names a failure that the answers deny. */
  public boolean contradictory() {
    return !failedOutput()
        && switch (stated) {
          case "both" -> a == Answer.TRIPPED || b == Answer.TRIPPED;
          case "a_only" -> a == Answer.TRIPPED;
          case "b_only" -> b == Answer.TRIPPED;
          default ->
              (FAILED.contains(stated) || FAILED_OUTCOME.contains(stated))
                  && a == Answer.TRIPPED
                  && b == Answer.TRIPPED;
        };
  }

  /** Whether the rig's own word for the outcome, if it gives one, plainly means a success. */
  boolean statedSuccess() {
    return SUCCESS.contains(stated);
  }

  /** Whether a channel failed a demand that the rig calls inconclusive. */
  public boolean doubtedFailure() {
    return outcome() == Outcome.INCONCLUSIVE && (aFailed() || bFailed());
  }

  public boolean aFailed() {
    return a != null && a.failed();
  }

  public boolean bFailed() {
    return b != null && b.failed();
  }

  public boolean failedOutput() {
    return outputFailed != null && outputFailed;
  }

  /** The demand, for an outcome that is not unknown. An answer that is not given is no trip. */
  public Finding.Demand demand(String id, @Nullable String demandClass) {
    return new Finding.Demand(
        id,
        0,
        demandClass,
        a == null ? Answer.MISSED : a,
        b == null ? Answer.MISSED : b,
        outcome(),
        failedOutput(),
        Set.of(),
        null,
        null,
        List.of());
  }

  /** Words such as "ok" and "true" are left unread, since they may mean tripped or clear. */
  private static @Nullable Answer answer(String text) {
    String word = text.equals("tripped") ? text : Cells.key(text);
    return switch (word) {
      case "tripped" -> Answer.TRIPPED;
      case "late" -> Answer.LATE;
      default -> FAILED.contains(word) ? Answer.MISSED : null;
    };
  }
}
