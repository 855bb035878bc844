package org.divmon.internal.monitor.journal;

import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.internal.common.table.TableWriter;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** A set's demands as CSV, which {@link OutcomeFile} reads back to the same counts. */
public final class Export {
  private static final List<String> COLUMNS =
      List.of(
          "id",
          "a",
          "b",
          "class",
          "outcome",
          "output_failed",
          "doubts",
          "a_response_ms",
          "b_response_ms",
          "origin_kind",
          "origin",
          "at",
          "recorded_at",
          "evidence_set",
          "count",
          "detail");

  private final TableWriter table;
  private final SetKey key;
  private final String setId;
  private final List<String> label;
  private final String facts;
  private final LongConsumer written;
  private long rows;

  private Export(SetKey key, Evidence evidence, Writer out, LongConsumer written) {
    this.key = key;
    this.written = written;
    table =
        new TableWriter(
            out, Stream.concat(COLUMNS.stream(), SetColumns.NAMES.stream()).toArray(String[]::new));
    setId = key.id();
    label = SetColumns.cells(SetLabel.of(key));
    facts = SetColumns.cell(evidence);
  }

  /**
   * Writes every demand, inconclusive and unknown ones included, and leaves the writer open.
   *
   * @param written is told the number of rows so far
   */
  public static void write(JournalReader journal, SetKey key, Writer out, LongConsumer written) {
    SetReader set = journal.set(key);
    boolean addsUp =
        journal.snapshot(
            () -> {
              Export export = new Export(key, set.evidence(), out, written);
              boolean agrees = set.recount(export::add);
              export.table.flush();
              return agrees;
            });
    if (!addsUp) {
      throw JournalErrors.miscounted(journal.file(), key);
    }
  }

  /** A demand whose outcome is unknown gets no row, since an {@link Unknown} counts it. */
  private void add(StoredFinding entry) {
    if (entry.finding() instanceof Demand demand && demand.outcome() != Outcome.UNKNOWN) {
      row(
          entry,
          1,
          "",
          demand.id(),
          StoredNames.of(demand.a()),
          StoredNames.of(demand.b()),
          demand.function(),
          StoredNames.of(demand.outcome()),
          demand.outputFailed() ? 1 : 0,
          demand.doubts().stream().map(StoredNames::of).collect(Collectors.joining(" ")),
          decimal(demand.aResponseNanos(), 6),
          decimal(demand.bResponseNanos(), 6));
    } else if (entry.finding() instanceof Unknown unknown && unknown.count() > 0) {
      // A judged demand may have the same id, and a reader takes one id for one demand.
      row(
          entry,
          unknown.count(),
          StoredNames.of(unknown.cause()) + ": " + unknown.detail().replaceAll("\\p{Cntrl}", " "),
          "unknown:" + unknown.id(),
          null,
          null,
          unknown.function(),
          StoredNames.of(Outcome.UNKNOWN),
          null,
          null,
          null,
          null);
    }
  }

  /** Writes a row that begins with the cells from {@code id} to {@code b_response_ms}. */
  private void row(StoredFinding entry, long count, String detail, @Nullable Object... first) {
    List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(first));
    cells.add(entry.origin().kind().label());
    cells.add(entry.origin().name());
    cells.add(key.source() == EvidenceSource.OUTSIDE ? null : decimal(entry.finding().nanos(), 9));
    cells.addAll(List.of(entry.recordedAt(), setId, count, detail));
    cells.addAll(label);
    cells.add(rows == 0 ? facts : "");
    table.row(cells);
    written.accept(++rows);
  }

  private static @Nullable BigDecimal decimal(@Nullable Long nanos, int places) {
    if (nanos == null) {
      return null;
    }
    BigDecimal shortest = BigDecimal.valueOf(nanos, places).stripTrailingZeros();
    return shortest.setScale(Math.max(0, shortest.scale()));
  }
}
