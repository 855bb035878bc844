package org.divmon.internal.monitor.journal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Lists of one set's findings, a page at a time, the newest first. */
public enum FindingPages {
  /** Demands, disputes and unknown demands. */
  ALL,
  /** Those of them that failed, or that are held against the claim. */
  FAILED,
  DISAGREEMENTS;

  /**
   * One page, from a journal of the present version.
   *
   * @param before the {@link StoredFinding#position} of the last entry of the page before, or
   *     {@link Long#MAX_VALUE}
   */
  public List<StoredFinding> page(JournalReader journal, SetKey key, long before, int limit) {
    if (this == ALL) {
      return journal.set(key).page(before, limit);
    }
    Database database = journal.database();
    long setRow = SetRows.find(database, key.id());
    return queries()
        .flatMap(
            query ->
                database
                    .list(
                        query + FindingRows.CURRENT + "AND f.id < ? ORDER BY f.id DESC LIMIT ?",
                        FindingRows::entry,
                        setRow,
                        before,
                        limit)
                    .stream())
        .sorted(Comparator.comparingLong(StoredFinding::position).reversed())
        .limit(limit)
        .toList();
  }

  /** Each kind has an index of its own, so that rare ones are found without a pass over all. */
  private Stream<String> queries() {
    return this == DISAGREEMENTS
        ? Stream.of(query("finding_disagreement", "f.kind = 'disagreement'"))
        : Stream.of(
            query(
                "finding_not_ok",
                "f.outcome <> 'ok' AND f.kind = 'demand' AND f.outcome NOT IN ('inconclusive', 'unknown')"),
            query("finding_dispute", "f.kind = 'dispute' AND f.lost IS NULL"),
            query("finding_unknown", "f.kind = 'unknown' AND f.lost > 0"));
  }

  private static String query(String index, String condition) {
    return FindingRows.select("INDEXED BY " + index) + "AND " + condition + " ";
  }
}
