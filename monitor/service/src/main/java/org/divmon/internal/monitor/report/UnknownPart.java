package org.divmon.internal.monitor.report;

import static org.divmon.internal.monitor.assessment.Figures.count;

import java.util.List;
import java.util.Objects;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding.Unknown;

/**
 * The unknown demands of one evidence set. The template calls the methods.
 *
 * @param latest newest first, and cut so that the report's size does not grow with the journal
 * @param total all the unknown demands of the set
 */
record UnknownPart(List<StoredFinding> latest, long total) {
  private static final int MOST_LISTED = 25;

  static UnknownPart read(SetReader reader, long total) {
    return new UnknownPart(reader.latestUnknown(MOST_LISTED), total);
  }

  HtmlTable table() {
    return HtmlTable.of(
        List.of("Recorded", "Id", "#Demands", "Class", "What is known"),
        latest.stream().map(UnknownPart::row).toList());
  }

  /** Says how many demands the table leaves out, if any. */
  String rest() {
    long rest = total - latest.stream().mapToLong(entry -> unknown(entry).count()).sum();
    return rest > 0 ? "The list leaves out " + count(rest, "earlier unknown demand") + "." : "";
  }

  private static List<String> row(StoredFinding entry) {
    Unknown unknown = unknown(entry);
    return List.of(
        HtmlReport.time(entry.recordedAt()),
        unknown.id(),
        count(unknown.count()),
        Objects.requireNonNullElse(unknown.function(), "–"),
        unknown.detail());
  }

  private static Unknown unknown(StoredFinding entry) {
    return (Unknown) entry.finding();
  }
}
