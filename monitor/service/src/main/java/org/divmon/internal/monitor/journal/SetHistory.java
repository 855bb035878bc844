package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.EvidenceCounter;
import org.divmon.internal.monitor.assessment.SetTotals;
import org.divmon.internal.monitor.judge.Outcome;

/** A set's counts as its demands grew, with its open disputes and what its reviews count. */
final class SetHistory {
  private static final String JUDGED =
      """
      SELECT p.* FROM history_point AS p JOIN set_total AS t USING (set_id)
      WHERE set_id = ? AND p.demands < t.ok + t.a_only + t.b_only + t.both ORDER BY p.demands
      """;

  private static final String DISPUTES =
      """
      SELECT key, outcome, recorded_at FROM current_finding WHERE lost IS NULL AND id IN
        (SELECT id FROM finding INDEXED BY finding_dispute WHERE set_id = ? AND kind = 'dispute')
      """;

  /** Demands or a dispute that belong to every point from their time on. */
  private record Change(long millis, Counts counted, Counts disputed) {}

  private SetHistory() {}

  /** Ends with the present totals, unless they have no demand. */
  static List<HistoryPoint> read(Database database, long setRow, SetTotals present) {
    List<Change> changes = changes(database, setRow);
    List<HistoryPoint> points = new ArrayList<>();
    Counts counted = Counts.NONE;
    Counts disputed = Counts.NONE;
    int next = 0;
    for (HistoryPoint judged : database.list(JUDGED, SetHistory::point, setRow)) {
      for (;
          next < changes.size() && changes.get(next).millis() <= judged.at().toEpochMilli();
          next++) {
        counted = counted.plus(changes.get(next).counted());
        disputed = disputed.plus(changes.get(next).disputed());
      }
      points.add(new HistoryPoint(judged.counts().plus(counted), disputed, judged.at()));
    }
    if (present.counts().demands() > 0) {
      long written = database.number("SELECT written_at FROM set_total WHERE set_id = ?", setRow);
      points.add(
          new HistoryPoint(present.counts(), present.disputed(), Instant.ofEpochMilli(written)));
    }
    return points;
  }

  private static List<Change> changes(Database database, long setRow) {
    List<Change> changes = new ArrayList<>();
    if (JournalFormat.version(database) < 3) {
      return changes;
    }
    SetReviews reviews = new SetReviews(database, setRow);
    Set<String> settled =
        reviews.reviewed().stream()
            .filter(item -> item.kind() == Review.Kind.DISPUTE && item.open() == 0)
            .map(ReviewItem::id)
            .collect(Collectors.toSet());
    database.each(
        DISPUTES,
        row ->
            Map.entry(
                row.getString(1),
                new Change(
                    row.getLong(3),
                    Counts.NONE,
                    of(StoredNames.parse(Outcome.class, row.getString(2)), 1))),
        dispute -> {
          if (!settled.contains(dispute.getKey())) {
            changes.add(dispute.getValue());
          }
        },
        setRow);
    for (SetReviews.Counted each : reviews.counted()) {
      // A judged demand that a review makes worse is in the earlier points already, as it was
      // judged.
      if (each.replaced() == null) {
        StoredFinding entry = each.item().entry();
        Instant at = entry == null ? each.review().at() : entry.recordedAt();
        changes.add(new Change(at.toEpochMilli(), of(each.outcome(), each.demands()), Counts.NONE));
      }
    }
    changes.sort(Comparator.comparingLong(Change::millis));
    return changes;
  }

  private static Counts of(Outcome outcome, long demands) {
    return EvidenceCounter.step(Counts.NONE, outcome, demands);
  }

  private static HistoryPoint point(ResultSet row) throws SQLException {
    return new HistoryPoint(
        SetRows.counts(row), Counts.NONE, Instant.ofEpochMilli(row.getLong("recorded_at")));
  }
}
