package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import org.divmon.internal.monitor.capture.CaptureKind;

/** Captures in their table. A demand shares one with a dispute or an unknown demand of its id. */
final class CaptureRows {
  private static final int FIRST_VERSION = 3;

  private static final String FINDING_ROW =
      """
      SELECT min(id) FROM finding WHERE set_id = ? AND key = ?
        AND kind IN ('demand', 'dispute', 'unknown', 'disagreement')
      """;

  private static final String SELECT =
      "SELECT c.*, f.key FROM capture AS c CROSS JOIN finding AS f ON f.id = c.finding_id ";

  /**
   * Of two captures of a finding, that of a failure wins, then that of a later rise, then the
   * longer.
   */
  private static final Comparator<StoredCapture> WORTH =
      Comparator.comparing(StoredCapture::kind)
          .thenComparingLong(StoredCapture::zeroNanos)
          .thenComparingLong(StoredCapture::scans);

  private CaptureRows() {}

  /**
   * Stores a capture, unless the set has a better one or lacks the finding. One with no scans only
   * keeps the finding's earlier capture from being removed.
   */
  static void store(Database database, long setRow, StoredCapture capture) {
    long findingRow = database.number(FINDING_ROW, setRow, capture.findingId());
    Optional<StoredCapture> known = at(database, findingRow);
    if (findingRow == 0 || known.filter(it -> WORTH.compare(it, capture) >= 0).isPresent()) {
      return;
    }
    String kind = StoredNames.of(capture.kind());
    if (capture.scans() == 0) {
      database.write("UPDATE capture SET kind = ? WHERE finding_id = ?", kind, findingRow);
      return;
    }
    database.write(
        "REPLACE INTO capture VALUES (?, ?, ?, ?, ?, ?)",
        findingRow,
        setRow,
        kind,
        capture.zeroNanos(),
        capture.scans(),
        capture.data());
    if (capture.kind() != CaptureKind.EVIDENCE) {
      database.write(
          """
          DELETE FROM capture WHERE finding_id IN (
            SELECT finding_id FROM (SELECT finding_id FROM capture WHERE set_id = ? AND kind = ?
              ORDER BY finding_id LIMIT -1 OFFSET ?)
            ORDER BY finding_id DESC LIMIT -1 OFFSET ?)
          """,
          setRow,
          kind,
          capture.kind().firstKept(),
          capture.kind().latestKept());
    }
  }

  /**
   * A finding's own capture, or for a disagreement that of the failed demand that it is part of.
   */
  static Optional<StoredCapture> find(Database database, long setRow, String findingId) {
    if (JournalFormat.version(database) < FIRST_VERSION) {
      return Optional.empty();
    }
    long findingRow = database.number(FINDING_ROW, setRow, findingId);
    return at(database, findingRow)
        .or(
            () ->
                database
                    .first(
                        "SELECT demand_key FROM finding WHERE id = ? AND demand_key IS NOT NULL",
                        row -> row.getString(1),
                        findingRow)
                    .flatMap(demand -> at(database, database.number(FINDING_ROW, setRow, demand)))
                    .filter(capture -> capture.kind() == CaptureKind.EVIDENCE));
  }

  /** All of a set's captures, one at a time. */
  static void forEach(Database database, long setRow, Consumer<StoredCapture> action) {
    if (JournalFormat.version(database) >= FIRST_VERSION) {
      database.each(SELECT + "WHERE c.set_id = ?", CaptureRows::read, action, setRow);
    }
  }

  private static Optional<StoredCapture> at(Database database, long findingRow) {
    return database.first(SELECT + "WHERE c.finding_id = ?", CaptureRows::read, findingRow);
  }

  private static StoredCapture read(ResultSet row) throws SQLException {
    return new StoredCapture(
        row.getString("key"),
        StoredNames.parse(CaptureKind.class, row.getString("kind")),
        row.getLong("zero_nanos"),
        row.getLong("scans"),
        row.getBytes("data"));
  }
}
