package org.divmon.internal.cli.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A table of bounded length. When it is too long, the rows that matter least are left out. */
final class Listing {
  private record Row(long number, int weight, List<String> cells) {}

  private final int mostRows;
  private final List<String> header;
  private final List<Row> rows = new ArrayList<>();
  private long count;

  Listing(int mostRows, String... header) {
    this.mostRows = mostRows;
    this.header = List.of(header);
  }

  void add(int weight, String... cells) {
    rows.add(new Row(count++, weight, List.of(cells)));
    if (rows.size() > mostRows) {
      rows.stream()
          .min(Comparator.comparingInt(Row::weight).thenComparingLong(row -> -row.number()))
          .ifPresent(rows::remove);
    }
  }

  /** The title, the table and an empty line; nothing if there are no rows. */
  String text(String title) {
    if (count == 0) {
      return "";
    }
    List<List<String>> lines = new ArrayList<>();
    if (!header.isEmpty()) {
      lines.add(header);
    }
    rows.forEach(row -> lines.add(row.cells()));
    int[] widths =
        IntStream.range(0, lines.get(0).size())
            .map(at -> lines.stream().mapToInt(line -> line.get(at).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(title + "\n");
    for (List<String> cells : lines) {
      StringBuilder line = new StringBuilder();
      for (int at = 0; at < widths.length; at++) {
        line.append("  ").append(cells.get(at));
        line.append(" ".repeat(widths[at] - cells.get(at).length()));
      }
      // A file's name must not be able to steer the terminal.
      text.append(line.toString().stripTrailing().replaceAll("\\p{Cc}", "?")).append('\n');
    }
    if (count > rows.size()) {
      text.append(String.format(Locale.ROOT, "  and %,d more\n", count - rows.size()));
    }
    return text.append('\n').toString();
  }
}
