package org.divmon.internal.cli.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.divmon.internal.common.print.TextPage;

/** A table of bounded length. When it is too long, the rows that matter least are left out. */
final class Listing {
  private record Row(long number, int priority, List<String> cells) {}

  private final int mostRows;
  private final List<String> header;
  private final List<Row> rows = new ArrayList<>();
  private long count;

  Listing(int mostRows, String... header) {
    this.mostRows = mostRows;
    this.header = List.of(header);
  }

  /** Of rows with the same priority, the earliest are kept. */
  void add(int priority, String... cells) {
    rows.add(new Row(count++, priority, List.of(cells)));
    if (rows.size() > mostRows) {
      rows.stream()
          .min(Comparator.comparingInt(Row::priority).thenComparingLong(row -> -row.number()))
          .ifPresent(rows::remove);
    }
  }

  /** The title, the table and an empty line; nothing if there are no rows. */
  String text(String title) {
    if (count == 0) {
      return "";
    }
    TextPage page = new TextPage();
    page.line(title);
    if (!header.isEmpty()) {
      page.row(header.toArray(String[]::new));
    }
    rows.forEach(row -> page.row(row.cells().toArray(String[]::new)));
    page.table("l".repeat(rows.get(0).cells().size()));
    if (count > rows.size()) {
      page.line(String.format(Locale.ROOT, "  and %,d more", count - rows.size()));
    }
    page.gap();
    return page.toString();
  }
}
