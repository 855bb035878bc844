package org.divmon.internal.monitor.journal;

import org.divmon.inference.Counts;
import org.divmon.inference.FailureHistory;

/** Looks up the judged counts at a system failure only when an assessment asks for them. */
record StoredFailures(Database database, long setRow) implements FailureHistory {
  @Override
  public Counts at(long failure) {
    return database
        .first(
            "SELECT * FROM failure_point WHERE set_id = ? AND both = ?",
            SetRows::counts,
            setRow,
            failure)
        .orElseThrow(
            () ->
                JournalErrors.damaged(
                    database.file(), "system failure " + failure + " is missing"));
  }
}
