package org.divmon.internal.cli.demo;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Numbers the demands of the demo's log. A demand may be published again under its id, as a repeat
 * or as a revision, and keeps its number.
 */
final class LoggedDemands {
  /** Revisions follow within minutes, so older demands can be forgotten. */
  private static final int MOST_REMEMBERED = 10_000;

  private final Map<String, Logged> byId = new LinkedHashMap<>();
  private long demands;

  private record Logged(long number, int severity, int lateAnswers) {}

  /** The label of the demand's row, or nothing if the log already says as much or worse. */
  Optional<String> label(String id, String outcome, int lateAnswers) {
    int severity = severity(outcome);
    Logged before = byId.get(id);
    if (before == null) {
      byId.put(id, new Logged(++demands, severity, lateAnswers));
      if (byId.size() > MOST_REMEMBERED) {
        byId.remove(byId.keySet().iterator().next());
      }
      return Optional.of("demand " + demands);
    }
    // A failure is published as missed when its deadline passes, and may then turn out to be late.
    if (severity > before.severity()
        || (severity == before.severity() && lateAnswers > before.lateAnswers())) {
      byId.put(id, new Logged(before.number(), severity, lateAnswers));
      return Optional.of("REVISED " + before.number());
    }
    return Optional.empty();
  }

  /** How many of the demands that it remembers are counted or inconclusive. */
  long judged() {
    return byId.values().stream().filter(it -> it.severity() != severity("unknown")).count();
  }

  private static int severity(String outcome) {
    return switch (outcome) {
      case "ok" -> 0;
      case "unknown" -> 2;
      case "a_only", "b_only" -> 3;
      case "both" -> 4;
      default -> 1;
    };
  }
}
