package org.divmon.internal.common.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.divmon.internal.common.error.InputException;

/** How a file is laid out, as its first lines show. */
public final class Layout {
  private static final int PREVIEW_ROWS = 40;
  private static final int LONGEST_PREVIEW = 500;
  private static final int PREVIEW_CELLS = 100_000;

  private final Heading heading;
  private final List<String> names;
  private final List<List<String>> preview = new ArrayList<>();

  final int width;

  /** Under a header with one name for a date and its time: their column, and the cells to join. */
  final int joinAt;

  final int joins;

  Layout(Path file, Heading heading) {
    this.heading = heading;
    SplitSample grid = heading.grid();
    names = List.copyOf(heading.names().subList(0, SplitSample.filled(heading.names())));
    boolean spaces = grid.separator == Separator.SPACES;
    joinAt = spaces && hasHeader() ? dateColumn(grid) : -1;
    joins = joinAt < 0 ? 0 : Math.max(0, Math.min(grid.width - names.size(), spill(grid, joinAt)));
    int widest = 0;
    int cells = 0;
    for (int index = heading.firstData();
        index < grid.size() && preview.size() < PREVIEW_ROWS && cells < PREVIEW_CELLS;
        index++) {
      if (!grid.line(index).isSurelyComment()) {
        List<String> row = joined(grid.row(index));
        preview.add(row);
        widest = Math.max(widest, row.size());
        cells += row.size();
      }
    }
    if (hasHeader()) {
      width =
          heading.names().size() > names.size() && grid.width > names.size()
              ? heading.names().size()
              : names.size();
    } else {
      width = spaces ? grid.width : Math.max(grid.width, widest);
    }
    if (width > Splitter.MOST_COLUMNS) {
      throw LineBuffer.tooWide(file, grid.line(0).number());
    }
    boolean mostlyValues = 2 * grid.numeric.cardinality() > grid.width;
    if (spaces && mostlyValues && hasHeader() && width != grid.width - joins) {
      throw new InputException(
          file,
          headerLine(),
          "the header has "
              + width
              + " names but the rows have "
              + grid.width
              + " cells; put quotes around names that contain spaces");
    }
  }

  public Separator separator() {
    return heading.grid().separator;
  }

  public boolean hasHeader() {
    return heading.header() >= 0;
  }

  /** The line of the header, or 0. */
  public long headerLine() {
    return hasHeader() ? heading.grid().line(heading.header()).number() : 0;
  }

  /** The header's names without outer spaces; empty if there is no header. */
  public List<String> names() {
    return names;
  }

  /** What the row below the header says about a column, if that row is no data; else "". */
  public String unit(int column) {
    int row = heading.header() + 1;
    List<String> units =
        hasHeader() && row < heading.firstData() ? Heading.names(heading.grid(), row) : List.of();
    boolean aligned =
        separator() == Separator.SPACES ? units.size() == width : units.size() > 1 || width == 1;
    return aligned && column < units.size() ? units.get(column) : "";
  }

  /** The line of the first row of data, or the line after the heading if there is none. */
  public long firstDataLine() {
    SplitSample grid = heading.grid();
    return heading.firstData() < grid.size()
        ? grid.line(heading.firstData()).number()
        : grid.line(grid.size() - 1).number() + 1;
  }

  /** Whether any row follows the heading. */
  public boolean hasRows() {
    return heading.firstData() < heading.grid().size();
  }

  /** The cells of a column in the first few rows: none that is empty, and long ones clipped. */
  public List<String> preview(int column) {
    List<String> cells = new ArrayList<>();
    for (List<String> row : preview) {
      if (column < row.size() && !row.get(column).isEmpty()) {
        String cell = row.get(column);
        cells.add(cell.substring(0, Math.min(cell.length(), LONGEST_PREVIEW)));
      }
    }
    return cells;
  }

  /** Whether the rows are mostly values in regular columns, as those of prose or a log are not. */
  public boolean isNumeric() {
    SplitSample grid = heading.grid();
    int last = Math.min(grid.size(), heading.firstData() + PREVIEW_ROWS);
    int regular = 0;
    for (int index = heading.firstData(); index < last; index++) {
      boolean ragged = separator() == Separator.SPACES && grid.row(index).size() != grid.width;
      regular += grid.isData(index) && !ragged ? 1 : 0;
    }
    boolean prose =
        (separator() == Separator.SPACES || !hasHeader())
            && 2 * grid.numeric.cardinality() <= grid.width;
    return regular > 0 && 2 * regular >= last - heading.firstData() && !prose;
  }

  /** Whether the line below the heading has the shape of a row of values. */
  public boolean startsWithValues() {
    return heading.firstData() < heading.grid().size()
        && heading.grid().isData(heading.firstData());
  }

  /** Whether this column or a later one holds values. */
  boolean hasNumericFrom(int column) {
    return heading.grid().numeric.nextSetBit(column) >= 0;
  }

  boolean isNumeric(int column) {
    return heading.grid().numeric.get(column);
  }

  /** The lines above the data, which appear again where files were joined. */
  Set<String> headingLines() {
    Set<String> texts = new HashSet<>();
    for (int index = 0; index < heading.firstData(); index++) {
      texts.add(heading.grid().line(index).text());
    }
    return texts;
  }

  /** Whether a comment with that many cells is shaped like a row, as {@code #17,1,0} is. */
  boolean hidesRow(Sample.Line line, int cells) {
    return line.isComment() && !line.isSurelyComment() && cells >= width;
  }

  /** The numbers of such lines between the header and the first row of data. */
  List<Long> hiddenRowsInHeading() {
    SplitSample grid = heading.grid();
    return IntStream.range(heading.header() + 1, Math.min(heading.firstData(), grid.size()))
        .filter(index -> hidesRow(grid.line(index), grid.row(index).size()))
        .mapToObj(index -> grid.line(index).number())
        .toList();
  }

  /** Positions the reader at the first row of data. */
  void seek(LineBuffer lines) {
    SplitSample grid = heading.grid();
    if (heading.firstData() < grid.size()) {
      lines.seek(grid.line(heading.firstData()).from(), firstDataLine());
    } else {
      Sample.Line last = grid.line(grid.size() - 1);
      lines.seek(last.to(), last.number());
    }
  }

  /** The column of a date that a time of day follows, or -1. */
  static int dateColumn(SplitSample grid) {
    for (int column = 0; column + 1 < grid.width; column++) {
      int row = grid.tail.get(grid.tail.size() / 2);
      if (Cells.isClock(grid.cell(row, column + 1)) && Cells.isDate(grid.cell(row, column))) {
        return column;
      }
    }
    return -1;
  }

  private static int spill(SplitSample grid, int dateColumn) {
    String after = grid.cell(grid.tail.get(grid.tail.size() / 2), dateColumn + 2);
    return after.matches("(?i)[ap]m|utc|gmt|[-+]\\d\\d:\\d\\d") ? 2 : 1;
  }

  private List<String> joined(List<String> cells) {
    if (joins == 0 || cells.size() <= joinAt + joins) {
      return cells;
    }
    List<String> row = new ArrayList<>(cells);
    List<String> parts = row.subList(joinAt, joinAt + joins + 1);
    String whole = String.join(" ", parts);
    parts.clear();
    row.add(joinAt, whole);
    return row;
  }
}
