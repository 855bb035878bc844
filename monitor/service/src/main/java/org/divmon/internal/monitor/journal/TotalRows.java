package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.SetTotals;
import org.divmon.internal.monitor.assessment.Total;

/**
 * A set's running totals in their tables, which spare every reader and every restart a pass over
 * its findings. They are of the findings alone, with no review and no time watched.
 */
final class TotalRows {
  /** The totals that have a column of their name. Version 1 has none for unknown demands. */
  private static final List<Total> COLUMNS =
      List.of(
          Total.OUTPUT_FAILED,
          Total.INCONCLUSIVE,
          Total.UNKNOWN,
          Total.UNMARKED,
          Total.SPURIOUS_A,
          Total.SPURIOUS_B,
          Total.DISAGREEMENTS,
          Total.LOST_EVENTS,
          Total.RELAY_FAULTS);

  private static final String UPDATE =
      COLUMNS.stream()
          .map(total -> StoredNames.of(total) + " = ?")
          .collect(
              Collectors.joining(
                  ", ",
                  "UPDATE set_total SET ok = ?, a_only = ?, b_only = ?, both = ?, ",
                  " WHERE set_id = ?"));

  private TotalRows() {}

  static SetTotals load(Database database, long setRow) {
    SetTotals whole =
        database
            .first("SELECT * FROM set_total WHERE set_id = ?", TotalRows::read, setRow)
            .orElse(SetTotals.NONE);
    return new SetTotals(
        whole.counts(),
        byClass(database, "class_total", setRow),
        JournalFormat.version(database) < 3 ? Map.of() : byClass(database, "dispute_total", setRow),
        whole.others());
  }

  /** Brings the tables from the totals that they hold to the present ones. */
  static void save(Database database, long setRow, SetTotals stored, SetTotals now) {
    Counts counts = now.counts();
    List<Long> values =
        new ArrayList<>(List.of(counts.ok(), counts.aOnly(), counts.bOnly(), counts.both()));
    COLUMNS.forEach(total -> values.add(now.get(total)));
    values.add(setRow);
    database.write(UPDATE, values.toArray());
    save(database, "class_total", setRow, stored.classes(), now.classes());
    save(database, "dispute_total", setRow, stored.disputes(), now.disputes());
  }

  private static void save(
      Database database,
      String table,
      long setRow,
      Map<String, Counts> stored,
      Map<String, Counts> now) {
    Set<String> names = new HashSet<>(stored.keySet());
    names.addAll(now.keySet());
    for (String name : names) {
      Counts counts = now.getOrDefault(name, Counts.NONE);
      if (!counts.equals(stored.get(name))) {
        database.write(
            "REPLACE INTO " + table + " VALUES (?, ?, ?, ?, ?, ?)",
            setRow,
            name,
            counts.ok(),
            counts.aOnly(),
            counts.bOnly(),
            counts.both());
      }
    }
  }

  private static Map<String, Counts> byClass(Database database, String table, long setRow) {
    Map<String, Counts> classes = new HashMap<>();
    database.each(
        "SELECT * FROM " + table + " WHERE set_id = ?",
        row -> Map.entry(row.getString("class"), SetRows.counts(row)),
        entry -> classes.put(entry.getKey(), entry.getValue()),
        setRow);
    return classes;
  }

  private static SetTotals read(ResultSet row) throws SQLException {
    Map<Total, Long> others = new EnumMap<>(Total.class);
    for (Total total : COLUMNS) {
      if (total != Total.UNKNOWN || JournalFormat.has(row, "unknown")) {
        others.put(total, row.getLong(StoredNames.of(total)));
      }
    }
    return new SetTotals(SetRows.counts(row), Map.of(), Map.of(), others);
  }
}
