package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.EvidenceCounter;
import org.divmon.internal.monitor.judge.Outcome;

/** The origins that one set's latest findings came from, with their demands. */
final class OriginTotals {
  /** Limits the cache: few origins are in use at once, but a long run passes through many. */
  private static final int MOST_REMEMBERED = 1000;

  private final Database database;
  private final Map<FindingOrigin, Long> rows = new HashMap<>();
  private final Map<Long, Counts> changed = new HashMap<>();

  OriginTotals(Database database) {
    this.database = database;
  }

  /** The columns kind and name. */
  static FindingOrigin origin(ResultSet row) throws SQLException {
    return new FindingOrigin(
        StoredNames.parse(FindingOrigin.Kind.class, row.getString("kind")), row.getString("name"));
  }

  long row(long setRow, FindingOrigin origin) {
    Long known = rows.get(origin);
    if (known != null) {
      return known;
    }
    if (rows.size() >= MOST_REMEMBERED) {
      rows.clear();
    }
    Object[] values = {setRow, origin.kind().label(), origin.name()};
    long row =
        database.number("SELECT id FROM origin WHERE set_id = ? AND kind = ? AND name = ?", values);
    if (row == 0) {
      row = database.insert("INSERT INTO origin (set_id, kind, name) VALUES (?, ?, ?)", values);
    }
    rows.put(origin, row);
    return row;
  }

  /** Adds a demand (+1) or takes one back (-1). */
  void count(long originRow, Outcome outcome, int sign) {
    changed.put(
        originRow,
        EvidenceCounter.step(changed.computeIfAbsent(originRow, this::stored), outcome, sign));
  }

  void save() {
    changed.forEach(
        (row, now) ->
            database.write(
                "REPLACE INTO origin_total VALUES (?, ?, ?, ?, ?)",
                row,
                now.ok(),
                now.aOnly(),
                now.bOnly(),
                now.both()));
    changed.clear();
  }

  private Counts stored(long originRow) {
    return database
        .first("SELECT * FROM origin_total WHERE origin_id = ?", SetRows::counts, originRow)
        .orElse(Counts.NONE);
  }
}
