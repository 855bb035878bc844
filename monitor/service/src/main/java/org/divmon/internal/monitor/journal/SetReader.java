package org.divmon.internal.monitor.journal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.divmon.internal.monitor.assessment.Evidence;

/** Reads one evidence set. Only {@link #forEachDemand} takes longer as the set grows. */
public final class SetReader {
  private static final String DEMANDS = "AND f.kind = 'demand' " + FindingRows.CURRENT;

  private final Database database;
  private final SetKey key;
  private final String setId;

  SetReader(Database database, SetKey key) {
    this.database = database;
    this.key = key;
    setId = key.id();
  }

  /** Usable until the journal is closed, since it looks up past failures when asked. */
  public Evidence evidence() {
    return database.snapshot(() -> SetTotals.load(database, row()).evidence(database, row(), key));
  }

  /** The counts at a few hundred log-spaced numbers of demands, ending with the present ones. */
  public List<HistoryPoint> history() {
    String query =
        """
        SELECT p.ok, p.a_only, p.b_only, p.both, p.recorded_at, p.demands
          FROM history_point AS p JOIN set_total AS t USING (set_id)
          WHERE set_id = ?1 AND p.demands < t.ok + t.a_only + t.b_only + t.both
        UNION ALL
        SELECT ok, a_only, b_only, both, written_at, ok + a_only + b_only + both AS demands
          FROM set_total WHERE set_id = ?1 AND demands > 0
        ORDER BY 6
        """;
    return database.list(
        query,
        row -> new HistoryPoint(SetRows.counts(row), Instant.ofEpochMilli(row.getLong(5))),
        row());
  }

  /** The newest first, each with its timeline. */
  public List<StoredFinding> latestDisagreements(int limit) {
    return latest(
        FindingRows.select("INDEXED BY finding_disagreement") + "AND f.kind = 'disagreement' ",
        limit);
  }

  /** The newest demands that a channel failed or that were inconclusive, with their timelines. */
  public List<StoredFinding> latestNotOk(int limit) {
    return latest(
        FindingRows.select("INDEXED BY finding_not_ok") + "AND f.outcome <> 'ok' " + DEMANDS,
        limit);
  }

  /** The newest findings of demands that are still unknown. */
  public List<StoredFinding> latestUnknown(int limit) {
    return JournalFormat.version(database) == 1
        ? List.of()
        : latest(
            FindingRows.select("INDEXED BY finding_unknown")
                + "AND f.kind = 'unknown' AND f.lost > 0 "
                + FindingRows.CURRENT,
            limit);
  }

  public Optional<StoredFinding> demand(String id) {
    return database.first(
        FindingRows.select("") + DEMANDS + "AND f.key = ?", FindingRows::entry, row(), id);
  }

  /** Every demand in the order of its counting, inconclusive ones included, in constant memory. */
  public void forEachDemand(Consumer<StoredFinding> action) {
    database.each(
        FindingRows.IN_ORDER + DEMANDS + "ORDER BY f.id", FindingRows::entry, action, row());
  }

  /** The origins that gave the most demands, those with system failures first. */
  public List<OriginCounts> origins(int limit) {
    return database.list(
        """
        SELECT *, ok + a_only + b_only + both AS demands FROM origin JOIN origin_total ON origin_id = id
        WHERE set_id = ? AND demands > 0 ORDER BY both > 0 DESC, demands DESC, id LIMIT ?
        """,
        row ->
            new OriginCounts(
                new FindingOrigin(
                    StoredNames.parse(FindingOrigin.Kind.class, row.getString("kind")),
                    row.getString("name")),
                SetRows.counts(row)),
        row(),
        limit);
  }

  public List<Recording> recordings() {
    return database.list(
        "SELECT hash, row_count, name FROM recording WHERE set_id = ? ORDER BY id",
        row -> new Recording(row.getString(1), row.getLong(2), row.getString(3)),
        row());
  }

  /** How far each campaign seed has got. */
  Map<Long, Long> campaigns() {
    Map<Long, Long> done = new TreeMap<>();
    database.each(
        "SELECT seed, done FROM campaign WHERE set_id = ?",
        row -> Map.entry(row.getLong(1), row.getLong(2)),
        entry -> done.put(entry.getKey(), entry.getValue()),
        row());
    return done;
  }

  /** Streams every finding that counts, and returns whether they add up to the stored totals. */
  boolean recount(Consumer<StoredFinding> action) {
    SetTotals recounted = new SetTotals();
    database.each(
        FindingRows.IN_ORDER + FindingRows.CURRENT + "ORDER BY f.id",
        FindingRows::entry,
        entry -> {
          recounted.add(entry.finding());
          action.accept(entry);
        },
        row());
    return recounted.sameAs(SetTotals.load(database, row()));
  }

  private List<StoredFinding> latest(String query, int limit) {
    return database.list(query + "ORDER BY f.id DESC LIMIT ?", FindingRows::entry, row(), limit);
  }

  private long row() {
    return SetRows.find(database, setId);
  }
}
