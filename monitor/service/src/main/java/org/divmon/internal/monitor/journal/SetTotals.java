package org.divmon.internal.monitor.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.divmon.inference.Counts;
import org.divmon.inference.FailureHistory;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.LostEvents;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Finding.Unmarked;
import org.divmon.internal.monitor.judge.Outcome;

/** A set's running totals, which spare every reader and every restart a pass over its findings. */
final class SetTotals {
  private final Map<String, Counts> classes = new TreeMap<>();
  private final Set<String> changedClasses = new HashSet<>();
  private Counts counts = Counts.NONE;
  private long outputFailed;
  private long inconclusive;
  private long unknown;
  private long unmarked;
  private long spuriousA;
  private long spuriousB;
  private long disagreements;
  private long lostEvents;
  private long relayFaults;

  static SetTotals load(Database database, long setRow) {
    SetTotals totals =
        database
            .first("SELECT * FROM set_total WHERE set_id = ?", SetTotals::read, setRow)
            .orElseGet(SetTotals::new);
    database.each(
        "SELECT * FROM class_total WHERE set_id = ? AND ok + a_only + b_only + both > 0",
        row -> Map.entry(row.getString("class"), SetRows.counts(row)),
        entry -> totals.classes.put(entry.getKey(), entry.getValue()),
        setRow);
    return totals;
  }

  /** The counts with one outcome added (+1) or taken back (-1). */
  static Counts step(Counts counts, Outcome outcome, int sign) {
    return new Counts(
        counts.ok() + (outcome == Outcome.OK ? sign : 0),
        counts.aOnly() + (outcome == Outcome.A_ONLY ? sign : 0),
        counts.bOnly() + (outcome == Outcome.B_ONLY ? sign : 0),
        counts.both() + (outcome == Outcome.BOTH ? sign : 0));
  }

  Counts counts() {
    return counts;
  }

  void add(Finding finding) {
    if (finding instanceof Demand demand) {
      count(demand, 1);
    } else if (finding instanceof Unknown some) {
      unknown += some.count();
    } else if (finding instanceof Disagreement) {
      disagreements++;
    } else if (finding instanceof Unmarked) {
      unmarked++;
    } else if (finding instanceof Spurious spurious) {
      spuriousA += spurious.side() == Side.A ? 1 : 0;
      spuriousB += spurious.side() == Side.B ? 1 : 0;
    } else if (finding instanceof LostEvents lost) {
      lostEvents += lost.count();
    } else {
      relayFaults++;
    }
  }

  /** Undoes {@link #add} for a finding that a later revision replaces. */
  void takeBack(Finding finding) {
    if (finding instanceof Demand demand) {
      count(demand, -1);
    } else {
      unknown -= ((Unknown) finding).count();
    }
  }

  boolean sameAs(SetTotals other) {
    return counts.equals(other.counts)
        && classes.equals(other.classes)
        && others().equals(other.others());
  }

  Evidence evidence(Database database, long setRow, SetKey key) {
    return new Evidence(
        counts,
        outputFailed,
        inconclusive,
        unknown,
        unmarked,
        spuriousA,
        spuriousB,
        new TreeMap<>(classes),
        FactRows.of(database, setRow, key),
        new StoredFailures(database, setRow));
  }

  void save(Database database, long setRow) {
    database.write(
        """
        UPDATE set_total SET ok = ?, a_only = ?, b_only = ?, both = ?, output_failed = ?,
          inconclusive = ?, unknown = ?, unmarked = ?, spurious_a = ?, spurious_b = ?,
          disagreements = ?, lost_events = ?, relay_faults = ? WHERE set_id = ?
        """,
        counts.ok(),
        counts.aOnly(),
        counts.bOnly(),
        counts.both(),
        outputFailed,
        inconclusive,
        unknown,
        unmarked,
        spuriousA,
        spuriousB,
        disagreements,
        lostEvents,
        relayFaults,
        setRow);
    for (String name : changedClasses) {
      Counts now = classes.getOrDefault(name, Counts.NONE);
      database.write(
          "REPLACE INTO class_total VALUES (?, ?, ?, ?, ?, ?)",
          setRow,
          name,
          now.ok(),
          now.aOnly(),
          now.bOnly(),
          now.both());
    }
    changedClasses.clear();
  }

  private List<Long> others() {
    return List.of(
        outputFailed,
        inconclusive,
        unknown,
        unmarked,
        spuriousA,
        spuriousB,
        disagreements,
        lostEvents,
        relayFaults);
  }

  private void count(Demand demand, int sign) {
    if (!demand.outcome().counted()) {
      inconclusive += demand.outcome() == Outcome.INCONCLUSIVE ? sign : 0;
      return;
    }
    counts = step(counts, demand.outcome(), sign);
    outputFailed += demand.outputFailed() ? sign : 0;
    String name = demand.function();
    if (name != null) {
      Counts now = step(classes.getOrDefault(name, Counts.NONE), demand.outcome(), sign);
      if (now.demands() == 0) {
        classes.remove(name);
      } else {
        classes.put(name, now);
      }
      changedClasses.add(name);
    }
  }

  private static SetTotals read(ResultSet row) throws SQLException {
    SetTotals totals = new SetTotals();
    totals.counts = SetRows.counts(row);
    totals.outputFailed = row.getLong("output_failed");
    totals.inconclusive = row.getLong("inconclusive");
    totals.unknown = SetRows.unknown(row);
    totals.unmarked = row.getLong("unmarked");
    totals.spuriousA = row.getLong("spurious_a");
    totals.spuriousB = row.getLong("spurious_b");
    totals.disagreements = row.getLong("disagreements");
    totals.lostEvents = row.getLong("lost_events");
    totals.relayFaults = row.getLong("relay_faults");
    return totals;
  }

  /** Looks up the counts at a system failure only when an assessment asks for them. */
  private record StoredFailures(Database database, long setRow) implements FailureHistory {
    @Override
    public Counts at(long failure) {
      return database
          .first(
              "SELECT * FROM failure_point WHERE set_id = ? AND both = ?",
              SetRows::counts,
              setRow,
              failure)
          .orElseThrow(
              () ->
                  JournalErrors.damaged(
                      database.file(), "system failure " + failure + " is missing"));
    }
  }
}
