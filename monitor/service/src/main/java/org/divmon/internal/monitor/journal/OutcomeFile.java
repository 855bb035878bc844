package org.divmon.internal.monitor.journal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.Table;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.EvidenceCounter;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** The evidence in a table with one judged demand to a row, from another rig or from an export. */
public record OutcomeFile(Evidence evidence, List<String> warnings) {
  /** Far above any demand profile. More means that the column holds something else. */
  private static final int MOST_CLASSES = 10_000;

  /**
   * Reads a whole file.
   *
   * @param bytesRead is told how far the reading has got
   */
  public static OutcomeFile read(Path file, LongConsumer bytesRead) {
    try (Table table = Table.open(file, "id", "a", "b", "class");
        SeenIds seen = new SeenIds()) {
      Reading reading = new Reading(table, seen);
      while (table.next() && reading.takeRow()) {
        bytesRead.accept(table.bytesRead());
      }
      return new OutcomeFile(reading.counter.evidence(), reading.warnings());
    }
  }

  private static final class Reading {
    private final EvidenceCounter counter = new EvidenceCounter();
    private final Set<String> classes = new HashSet<>();
    private final Table table;
    private final SeenIds seen;
    private final int aColumn;
    private final int bColumn;
    private final int idColumn;
    private final int classColumn;
    private final int outcomeColumn;
    private final int outputColumn;
    private final int setColumn;
    private String setId = "";
    private long repeats;
    private long doubtedFailures;

    Reading(Table table, SeenIds seen) {
      this.table = table;
      this.seen = seen;
      aColumn = table.require("a");
      bColumn = table.require("b");
      idColumn = table.find("id");
      classColumn = table.find("class");
      outcomeColumn = table.find("outcome");
      outputColumn = table.find("output_failed");
      setColumn = table.find("evidence_set");
    }

    /** Returns false for a last row that was cut short. */
    boolean takeRow() {
      Answer a = answer(aColumn);
      Answer b = answer(bColumn);
      if (a == null || b == null) {
        if (table.dropIfCut()) {
          return false;
        }
        throw table.cellError(a == null ? aColumn : bColumn, "tripped, late or missed");
      }
      checkSet();
      boolean outputFailed = !text(outputColumn).isEmpty() && table.bit(outputColumn);
      Outcome outcome = outcome(a, b, outputFailed);
      String demandClass = text(classColumn);
      if (classes.add(demandClass) && classes.size() > MOST_CLASSES) {
        throw table.error(
            "there are more than "
                + MOST_CLASSES
                + " classes; rename the column \"class\" if it holds something else");
      }
      if (isRepeat(a.name() + ' ' + b + ' ' + outcome + ' ' + outputFailed + ' ' + demandClass)) {
        repeats++;
      } else {
        doubtedFailures += outcome == Outcome.INCONCLUSIVE && (a.failed() || b.failed()) ? 1 : 0;
        counter.add(outcome, outputFailed, demandClass.isEmpty() ? null : demandClass);
      }
      return true;
    }

    List<String> warnings() {
      List<String> warnings = new ArrayList<>(table.warnings());
      if (repeats > 0) {
        warnings.add(
            table.file()
                + ": rows that repeat an earlier id, and are not counted again: "
                + repeats);
      }
      if (doubtedFailures > 0) {
        warnings.add(
            table.file()
                + ": rows in which a channel did not trip, but which are marked inconclusive and so are not counted: "
                + doubtedFailures);
      }
      return warnings;
    }

    /** Other rigs have their own words for an outcome, so only two of them are heeded. */
    private Outcome outcome(Answer a, Answer b, boolean outputFailed) {
      Outcome answered = outputFailed ? Outcome.BOTH : Outcome.of(a, b);
      String stated = Cells.key(text(outcomeColumn));
      if (stated.equals("both") && answered != Outcome.BOTH) {
        throw table.error(
            "the outcome is \"both\", but a channel tripped; if the output failed, put 1 in a column output_failed");
      }
      return stated.equals("inconclusive") && !outputFailed ? Outcome.INCONCLUSIVE : answered;
    }

    private boolean isRepeat(String report) {
      String id = text(idColumn);
      SeenIds.First first =
          id.isEmpty() ? null : seen.remember(id, new SeenIds.First(table.line(), report));
      if (first != null && !first.report().equals(report)) {
        throw table.error(
            "demand "
                + Cells.quote(id)
                + " is also on line "
                + first.line()
                + ", with another answer or class; correct one row, or give each demand its own id");
      }
      return first != null;
    }

    private void checkSet() {
      String here = text(setColumn);
      if (setId.isEmpty()) {
        setId = here;
      } else if (!here.isEmpty() && !here.equals(setId) && !table.endsIn(setColumn)) {
        throw table.error(
            "this row is of evidence set "
                + Cells.quote(here)
                + " and earlier ones of "
                + Cells.quote(setId)
                + "; sets are never pooled, so assess each on its own");
      }
    }

    private @Nullable Answer answer(int column) {
      return switch (Cells.key(table.text(column))) {
        case "tripped" -> Answer.TRIPPED;
        case "late" -> Answer.LATE;
        case "missed" -> Answer.MISSED;
        default -> null;
      };
    }

    private String text(int column) {
      return column < 0 ? "" : table.text(column);
    }
  }
}
