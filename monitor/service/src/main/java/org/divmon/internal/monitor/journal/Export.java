package org.divmon.internal.monitor.journal;

import java.io.Writer;
import java.math.BigDecimal;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.divmon.internal.common.table.TableWriter;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/** A set's demands as CSV, which {@link OutcomeFile} reads back to the same counts. */
public final class Export {
  private static final String[] COLUMNS = {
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
    "evidence_set"
  };

  private Export() {}

  /**
   * Writes every demand, inconclusive ones included, and leaves the writer open.
   *
   * @param written is told the number of rows so far
   */
  public static void write(JournalReader journal, SetKey key, Writer out, LongConsumer written) {
    TableWriter table = new TableWriter(out, COLUMNS);
    String setId = key.id();
    long[] rows = {0};
    Consumer<StoredFinding> row =
        entry -> {
          if (entry.finding() instanceof Demand demand) {
            table.row(
                demand.id(),
                StoredNames.of(demand.a()),
                StoredNames.of(demand.b()),
                demand.function(),
                StoredNames.of(demand.outcome()),
                demand.outputFailed() ? 1 : 0,
                demand.doubts().stream().map(StoredNames::of).collect(Collectors.joining(" ")),
                decimal(demand.aResponseNanos(), 6),
                decimal(demand.bResponseNanos(), 6),
                entry.origin().kind().label(),
                entry.origin().name(),
                key.source() == EvidenceSource.OUTSIDE ? null : decimal(demand.nanos(), 9),
                entry.recordedAt(),
                setId);
            written.accept(++rows[0]);
          }
        };
    if (!journal.snapshot(() -> journal.set(key).recount(row))) {
      throw JournalErrors.miscounted(journal.file(), key);
    }
    table.flush();
  }

  private static @Nullable BigDecimal decimal(@Nullable Long nanos, int places) {
    if (nanos == null) {
      return null;
    }
    BigDecimal shortest = BigDecimal.valueOf(nanos, places).stripTrailingZeros();
    return shortest.setScale(Math.max(0, shortest.scale()));
  }
}
