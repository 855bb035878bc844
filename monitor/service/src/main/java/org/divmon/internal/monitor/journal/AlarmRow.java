package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;

/** An alarm that was raised, once for its key. */
public record AlarmRow(long position, String key, String payload, Instant raisedAt) {
  static final String SELECT = "SELECT id, key, payload, raised_at FROM alarm ";

  static AlarmRow read(ResultSet row) throws SQLException {
    return new AlarmRow(
        row.getLong(1), row.getString(2), row.getString(3), Instant.ofEpochMilli(row.getLong(4)));
  }
}
