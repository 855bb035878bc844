package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The time watched of each boot, in its table. */
final class WatchRows {
  private static final String OF_SET =
      " FROM origin JOIN watch_total ON origin_id = id WHERE set_id = ?";

  private WatchRows() {}

  static Optional<TimeWatched> ofOrigin(Database database, long originRow) {
    return database.first(
        "SELECT watched_nanos, ran_nanos FROM watch_total WHERE origin_id = ?",
        WatchRows::read,
        originRow);
  }

  static void save(Database database, long originRow, TimeWatched time) {
    database.write(
        "REPLACE INTO watch_total VALUES (?, ?, ?)",
        originRow,
        time.watchedNanos(),
        time.ranNanos());
  }

  static TimeWatched sum(Database database, long setRow) {
    return JournalFormat.version(database) < 3
        ? TimeWatched.NONE
        : database
            .first("SELECT sum(watched_nanos), sum(ran_nanos)" + OF_SET, WatchRows::read, setRow)
            .orElse(TimeWatched.NONE);
  }

  static List<Map.Entry<FindingOrigin, TimeWatched>> all(Database database, long setRow) {
    return JournalFormat.version(database) < 3
        ? List.of()
        : database.list(
            "SELECT watched_nanos, ran_nanos, kind, name" + OF_SET + " ORDER BY id",
            row -> Map.entry(OriginTotals.origin(row), read(row)),
            setRow);
  }

  private static TimeWatched read(ResultSet row) throws SQLException {
    return new TimeWatched(row.getLong(1), row.getLong(2));
  }
}
