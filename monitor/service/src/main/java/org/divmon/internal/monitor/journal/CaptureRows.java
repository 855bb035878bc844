package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.divmon.internal.monitor.capture.CaptureKind;
import org.divmon.internal.monitor.capture.CaptureName;
import org.divmon.internal.monitor.judge.Finding;

/** Captures in their table. */
final class CaptureRows {
  private static final int FIRST_VERSION = 3;

  /** The plus keeps SQLite from looking for the least id by scanning the set in order. */
  private static final String FINDING_ROW =
      """
      SELECT min(+id) FROM finding WHERE set_id = ? AND key = ?
        AND kind IN ('demand', 'dispute', 'unknown', 'disagreement') AND (kind = 'dispute') = ?
      """;

  private static final String SELECT =
      "SELECT c.*, f.key, f.kind = 'dispute' AS dispute FROM capture AS c CROSS JOIN finding AS f ON f.id = c.finding_id ";

  /** A later rise made the outcome worse, so its capture is worth more than an earlier one's. */
  private static final Comparator<StoredCapture> WORTH =
      Comparator.comparing((StoredCapture it) -> it.scans() > 0)
          .thenComparingLong(StoredCapture::zeroNanos)
          .thenComparing(StoredCapture::hasStart)
          .thenComparingLong(StoredCapture::scans);

  private CaptureRows() {}

  /**
   * Stores a capture, unless the set has a better one or lacks the finding. The better one takes
   * the kind that matters more, so that of a demand that is revised to a failure stays for good.
   */
  static void store(Database database, long setRow, StoredCapture offered) {
    long findingRow = findingRow(database, setRow, offered.name());
    StoredCapture known = at(database, findingRow).orElse(null);
    StoredCapture best = known == null || WORTH.compare(offered, known) > 0 ? offered : known;
    CaptureKind kind =
        known == null ? offered.kind() : Collections.max(List.of(known.kind(), offered.kind()));
    boolean unchanged = known != null && WORTH.compare(best, known) == 0 && kind == known.kind();
    if (findingRow == 0 || best.scans() == 0 || unchanged) {
      return;
    }
    database.write(
        "REPLACE INTO capture VALUES (?, ?, ?, ?, ?, ?, ?)",
        findingRow,
        setRow,
        StoredNames.of(kind),
        best.zeroNanos(),
        best.hasStart() ? 1 : 0,
        best.scans(),
        best.data());
    if (kind != CaptureKind.EVIDENCE) {
      database.write(
          """
          DELETE FROM capture WHERE finding_id IN (
            SELECT finding_id FROM (SELECT finding_id FROM capture WHERE set_id = ? AND kind = ?
              ORDER BY finding_id LIMIT -1 OFFSET ?)
            ORDER BY finding_id DESC LIMIT -1 OFFSET ?)
          """,
          setRow,
          StoredNames.of(kind),
          kind.firstKept(),
          kind.latestKept());
    }
  }

  /** A finding's own capture, or for a disagreement that of the failed demand that covers it. */
  static Optional<StoredCapture> find(Database database, long setRow, Finding finding) {
    if (JournalFormat.version(database) < FIRST_VERSION) {
      return Optional.empty();
    }
    Optional<StoredCapture> own =
        at(database, findingRow(database, setRow, CaptureName.of(finding)));
    if (own.isEmpty() && finding instanceof Finding.Disagreement it && it.demandId() != null) {
      return at(database, findingRow(database, setRow, new CaptureName(it.demandId(), false)))
          .filter(capture -> capture.kind() == CaptureKind.EVIDENCE);
    }
    return own;
  }

  /** All of a set's captures, one at a time. */
  static void forEach(Database database, long setRow, Consumer<StoredCapture> action) {
    if (JournalFormat.version(database) >= FIRST_VERSION) {
      database.each(SELECT + "WHERE c.set_id = ?", CaptureRows::read, action, setRow);
    }
  }

  private static long findingRow(Database database, long setRow, CaptureName name) {
    return database.number(FINDING_ROW, setRow, name.findingId(), name.dispute() ? 1 : 0);
  }

  private static Optional<StoredCapture> at(Database database, long findingRow) {
    return database.first(SELECT + "WHERE c.finding_id = ?", CaptureRows::read, findingRow);
  }

  private static StoredCapture read(ResultSet row) throws SQLException {
    return new StoredCapture(
        new CaptureName(row.getString("key"), row.getLong("dispute") != 0),
        StoredNames.parse(CaptureKind.class, row.getString("kind")),
        row.getLong("zero_nanos"),
        row.getLong("has_start") != 0,
        row.getLong("scans"),
        row.getBytes("data"));
  }
}
