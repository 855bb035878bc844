package org.divmon.internal.common.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that {@link Table} reads back to the same values. Text that a spreadsheet would run as
 * a formula, such as {@code =1+1}, gets a leading apostrophe, which the reader takes off again. A
 * failure to write is an {@link UncheckedIOException}.
 */
public final class TableWriter implements AutoCloseable {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final CsvWriter csv;

  /** Writes the header. Closing this closes {@code out}. */
  public TableWriter(Writer out, String... header) {
    csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(new Quoting()).build(out);
    row((Object[]) header);
  }

  /** Writes a row. A {@link Number} is written as a number, null as an empty cell. */
  public void row(@Nullable Object... cells) {
    row(Arrays.asList(cells));
  }

  /** As {@link #row(Object...)}. */
  public void row(List<? extends @Nullable Object> cells) {
    csv.writeRecord(cells.stream().map(TableWriter::spell).toList());
  }

  /** Passes on what is buffered, for a writer that must stay open. */
  public void flush() {
    try {
      csv.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() {
    try {
      csv.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String unguard(String text) {
    return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
  }

  private static String spell(@Nullable Object cell) {
    String text = cell == null ? "" : cell.toString();
    return !(cell instanceof Number) && needsGuard(text) ? "'" + text : text;
  }

  /**
   * Whether text needs a leading apostrophe. A formula that already has one gets another, because
   * the reader removes one.
   */
  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }

  /** Quotes what the reader would tidy or skip, and what another locale would split. */
  private static final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return !Cells.tidy(value).equals(value)
          || value.startsWith("//")
          || value.startsWith("%")
          || value.chars().anyMatch(letter -> letter == ';' || letter == '\t' || letter == '|');
    }
  }
}
