package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.judge.Outcome;

/** Reviews in their table. */
final class ReviewRows {
  private static final String INSERT =
      """
      INSERT INTO review (set_id, name, kind, key, decision, demands, out_of, class, seen, replaces,
        reviewer, reason, reviewed_at, ok, a_only, b_only, both)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING
      """;

  private ReviewRows() {}

  /** Returns false, and changes nothing, if the journal has the review already. */
  static boolean insert(Database database, long setRow, Review review) {
    Counts judged = review.judged();
    return 0
        < database.write(
            INSERT,
            setRow,
            review.name(),
            review.kind().label(),
            review.id(),
            review.decision().label(),
            review.demands(),
            review.outOf(),
            review.demandClass(),
            review.seen() == null ? null : StoredNames.of(review.seen()),
            String.join(" ", review.replaces()),
            review.by(),
            review.why(),
            review.at().toEpochMilli(),
            judged.ok(),
            judged.aOnly(),
            judged.bOnly(),
            judged.both());
  }

  /** The oldest first. */
  static List<Review> of(Database database, long setRow) {
    return JournalFormat.version(database) < 3
        ? List.of()
        : database.list(
            "SELECT * FROM review WHERE set_id = ? ORDER BY id", ReviewRows::read, setRow);
  }

  private static Review read(ResultSet row) throws SQLException {
    String seen = row.getString("seen");
    String replaces = row.getString("replaces");
    return new Review(
        row.getString("name"),
        StoredNames.parse(Review.Kind.class, row.getString("kind")),
        row.getString("key"),
        StoredNames.parse(Decision.class, row.getString("decision")),
        row.getLong("demands"),
        row.getLong("out_of"),
        row.getString("class"),
        seen == null ? null : StoredNames.parse(Outcome.class, seen),
        replaces.isEmpty() ? List.of() : List.of(replaces.split(" ", -1)),
        row.getString("reviewer"),
        row.getString("reason"),
        Instant.ofEpochMilli(row.getLong("reviewed_at")),
        SetRows.counts(row));
  }
}
