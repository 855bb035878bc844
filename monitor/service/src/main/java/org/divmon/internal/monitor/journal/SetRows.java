package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.internal.common.identity.TripSettings;

/** Evidence sets in their tables. */
final class SetRows {
  /** The row id of no set, so that looking for its rows finds none. */
  static final long NONE = 0;

  private SetRows() {}

  static long find(Database database, String setId) {
    return database.number("SELECT id FROM evidence_set WHERE name = ?", setId);
  }

  static long create(Database database, SetKey key) {
    long row =
        database.insert(
            "INSERT INTO evidence_set (name, rig, settings, fingerprint, faults, source, profile, basis) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            key.id(),
            key.rig(),
            key.settings().text(),
            key.settings().fingerprint(),
            key.faults(),
            key.source().label(),
            key.profile(),
            key.basis().text());
    database.write("INSERT INTO set_total (set_id) VALUES (?)", row);
    return row;
  }

  static List<StoredSet> all(Database database) {
    return database.list(
        "SELECT * FROM evidence_set JOIN set_total ON set_id = id ORDER BY write_order DESC",
        SetRows::read);
  }

  /** The columns ok, a_only, b_only and both. */
  static Counts counts(ResultSet row) throws SQLException {
    return new Counts(
        row.getLong("ok"), row.getLong("a_only"), row.getLong("b_only"), row.getLong("both"));
  }

  /** The total of unknown demands, which version 1 did not keep. */
  static long unknown(ResultSet row) throws SQLException {
    return JournalFormat.has(row, "unknown") ? row.getLong("unknown") : 0;
  }

  private static StoredSet read(ResultSet row) throws SQLException {
    SetKey key =
        new SetKey(
            row.getString("rig"),
            new TripSettings(row.getString("settings")),
            StoredNames.parse(EvidenceSource.class, row.getString("source")),
            row.getString("faults"),
            row.getString("profile"),
            new SetBasis(JournalFormat.has(row, "basis") ? row.getString("basis") : ""));
    if (!key.id().equals(row.getString("name"))) {
      throw new IllegalArgumentException("a set's id is not the hash of its configuration");
    }
    return new StoredSet(
        key,
        counts(row),
        row.getLong("output_failed"),
        row.getLong("inconclusive"),
        unknown(row),
        row.getLong("unmarked"),
        row.getLong("spurious_a"),
        row.getLong("spurious_b"),
        row.getLong("disagreements"),
        row.getLong("lost_events"),
        row.getLong("relay_faults"),
        Instant.ofEpochMilli(row.getLong("written_at")));
  }
}
