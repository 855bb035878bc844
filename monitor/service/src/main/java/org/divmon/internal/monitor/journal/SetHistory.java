package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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

  /**
   * Demands or a dispute that belong to every point from their time on.
   *
   * @param replaced the judged demand that a review makes worse
   */
  private record Change(
      long millis, Counts counted, Counts replaced, Counts disputed, Counts contested) {}

  private record DisputeRow(String id, Outcome ifReal, long millis) {
    static DisputeRow read(ResultSet row) throws SQLException {
      return new DisputeRow(
          row.getString(1), StoredNames.parse(Outcome.class, row.getString(2)), row.getLong(3));
    }
  }

  private SetHistory() {}

  /** Ends with the present totals, unless they have no demand. */
  static List<HistoryPoint> read(Database database, long setRow, SetTotals present) {
    List<Change> changes = changes(database, setRow);
    List<HistoryPoint> points = new ArrayList<>();
    Counts counted = Counts.NONE;
    Counts replaced = Counts.NONE;
    Counts disputed = Counts.NONE;
    Counts contested = Counts.NONE;
    int next = 0;
    for (HistoryPoint judged : database.list(JUDGED, SetHistory::point, setRow)) {
      for (;
          next < changes.size() && changes.get(next).millis() <= judged.at().toEpochMilli();
          next++) {
        counted = counted.plus(changes.get(next).counted());
        disputed = disputed.plus(changes.get(next).disputed());
        replaced = replaced.plus(changes.get(next).replaced());
        contested = contested.plus(changes.get(next).contested());
      }
      Counts counts = EvidenceCounter.without(judged.counts(), replaced).plus(counted);
      points.add(new HistoryPoint(counts, disputed, contested, judged.at()));
    }
    if (present.counts().demands() > 0) {
      long written = database.number("SELECT written_at FROM set_total WHERE set_id = ?", setRow);
      points.add(
          new HistoryPoint(
              present.counts(),
              present.disputed(),
              present.allContested(),
              Instant.ofEpochMilli(written)));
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
    Map<String, ContestedDemand> contested = new HashMap<>();
    reviews.contested().forEach(each -> contested.put(each.dispute().id(), each));
    Map<String, Long> reviewedAt = new HashMap<>();
    for (SetReviews.Counted each : reviews.counted()) {
      StoredFinding entry = each.item().entry();
      long millis = (entry == null ? each.review().at() : entry.recordedAt()).toEpochMilli();
      Counts replaced = Counts.NONE;
      if (each.replaced() != null) {
        replaced = of(each.replaced().outcome(), 1);
        millis = Math.max(millis, judgedAt(database, setRow, each.replaced().id()));
      }
      reviewedAt.put(each.item().demandId(), millis);
      changes.add(
          new Change(
              millis, of(each.outcome(), each.demands()), replaced, Counts.NONE, Counts.NONE));
    }
    for (DisputeRow dispute : database.list(DISPUTES, DisputeRow::read, setRow)) {
      ContestedDemand joined = contested.get(dispute.id());
      if (!settled.contains(dispute.id())) {
        Counts ifReal = of(joined == null ? dispute.ifReal() : joined.ifReal(), 1);
        changes.add(new Change(dispute.millis(), Counts.NONE, Counts.NONE, ifReal, Counts.NONE));
      }
      if (joined != null) {
        String id = ContestedDemand.demandId(joined.dispute());
        long countedAt = reviewedAt.getOrDefault(id, judgedAt(database, setRow, id));
        long millis = Math.max(dispute.millis(), countedAt);
        changes.add(
            new Change(millis, Counts.NONE, Counts.NONE, Counts.NONE, of(joined.counted(), 1)));
      }
    }
    changes.sort(Comparator.comparingLong(Change::millis));
    return changes;
  }

  private static long judgedAt(Database database, long setRow, String id) {
    return FindingRows.current(database, setRow, "demand", id)
        .map(entry -> entry.recordedAt().toEpochMilli())
        .orElse(0L);
  }

  private static Counts of(Outcome outcome, long demands) {
    return EvidenceCounter.step(Counts.NONE, outcome, demands);
  }

  private static HistoryPoint point(ResultSet row) throws SQLException {
    return new HistoryPoint(
        SetRows.counts(row),
        Counts.NONE,
        Counts.NONE,
        Instant.ofEpochMilli(row.getLong("recorded_at")));
  }
}
