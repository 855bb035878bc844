package org.divmon.internal.common.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Where the header, the units and the first row of data are, under one separator. Positions are
 * indexes into the sample's lines.
 *
 * @param header -1 if there is none
 * @param matches how many of the expected names the header has
 */
record Heading(SplitSample grid, int header, List<String> names, int firstData, int matches) {
  private static final int MOST_UNIT_ROWS = 3;
  private static final Pattern COMMENT_MARK = Pattern.compile("^(#+|//|% )\\s*");
  private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\t");
  private static final Pattern NUMBER_FIRST = Pattern.compile("(?s)(?!1$|1/[a-z])[-+]?[.,]?\\d.*");
  private static final Pattern PLACEHOLDER = Pattern.compile("|-+|[\\[(].*[\\])]");

  /** Prefers the line with most of the expected names; without one, goes by the shape of rows. */
  static Heading find(SplitSample grid, Set<String> expected) {
    int best = -1;
    int most = 0;
    boolean dataSince = false;
    for (int index = 0; index < grid.size() && !expected.isEmpty(); index++) {
      if (best >= 0 && (grid.isData(index) || (grid.numeric.isEmpty() && index > best + 20))) {
        dataSince = true;
        if (most == expected.size() || index > best + 20) {
          break;
        }
      }
      int matches = matches(grid, index, expected);
      boolean better =
          matches > most
              || (matches == most
                  && !dataSince
                  && grid.row(Math.max(best, 0)).size() <= grid.row(index).size()
                  && !grid.line(index).isComment()
                  && !repeats(grid, best, index));
      if (matches > 0 && better) {
        best = index;
        most = matches;
        dataSince = false;
      }
    }
    if (best < 0) {
      return byShape(grid);
    }
    List<String> names = names(grid, best);
    int first = best + 1;
    for (int units = 0; first < grid.size(); first++) {
      boolean comment =
          grid.line(first).isComment()
              && (grid.numeric.get(0) || grid.row(first).size() < names.size());
      if (comment && !Cells.isStatus(grid.cell(first, 0))) {
        continue;
      }
      if (units++ == MOST_UNIT_ROWS || !isUnits(grid, first, names, expected)) {
        break;
      }
    }
    return new Heading(grid, best, names, first, most);
  }

  private static boolean repeats(SplitSample grid, int earlier, int index) {
    return earlier >= 0 && grid.line(earlier).text().equals(grid.line(index).text());
  }

  private static int matches(SplitSample grid, int index, Set<String> expected) {
    String text = grid.line(index).text();
    // Splitting every line of the sample would take longer than reading a small file.
    boolean plain = text.chars().allMatch(letter -> letter < 128);
    String lower = text.toLowerCase(Locale.ROOT);
    if ((plain && expected.stream().noneMatch(name -> lower.contains(name.split("[ \"]", 2)[0])))
        || !grid.divides(index)) {
      return 0;
    }
    List<String> names = names(grid, index);
    boolean title =
        2 * names.size() <= grid.width
            || (grid.separator == Separator.SPACES
                && names.size() > grid.width
                && grid.line(index).isComment());
    return title
        ? 0
        : (int) names.stream().map(Cells::key).distinct().filter(expected::contains).count();
  }

  private static Heading byShape(SplitSample grid) {
    int first = 0;
    while (first < grid.size() && !grid.isData(first)) {
      first++;
    }
    if (first == grid.size()) {
      // No values at all: the widest line can only be the header.
      int widest = 0;
      for (int index = 0; index < Math.min(grid.size(), 50); index++) {
        widest =
            SplitSample.filled(grid.row(index)) > SplitSample.filled(grid.row(widest))
                ? index
                : widest;
      }
      return new Heading(grid, widest, names(grid, widest), widest + 1, 0);
    }
    while (first > 0 && isShortData(grid, first - 1)) {
      first--;
    }
    int header = -1;
    for (int index = first - 1; index >= Math.max(0, first - 1 - MOST_UNIT_ROWS); index--) {
      List<String> names = names(grid, index);
      boolean fits =
          grid.separator == Separator.SPACES
              ? names.size() <= grid.width && names.size() >= grid.width - dateSpill(grid)
              : SplitSample.filled(names) >= grid.width;
      boolean setting = !names.isEmpty() && names.get(0).matches(".*[:=]");
      if (fits && !setting && (header < 0 || mostlyUnits(names(grid, header)))) {
        header = index;
      }
    }
    return new Heading(grid, header, header < 0 ? List.of() : names(grid, header), first, 0);
  }

  /** How many cells a date and time take beyond the one that a header may give them. */
  private static int dateSpill(SplitSample grid) {
    return Layout.dateColumn(grid) < 0 ? 0 : 2;
  }

  private static boolean isShortData(SplitSample grid, int index) {
    return grid.divides(index)
        && grid.row(index).stream().allMatch(cell -> cell.isEmpty() || Cells.isValue(cell));
  }

  private static boolean mostlyUnits(List<String> cells) {
    return 2 * cells.stream().filter(cell -> cell.isEmpty() || Cells.isUnit(cell)).count()
        >= cells.size();
  }

  /** Never true of a row that could be data, since nothing may be dropped unseen. */
  private static boolean isUnits(
      SplitSample grid, int index, List<String> names, Set<String> expected) {
    List<String> cells = grid.row(index);
    if (cells.stream().allMatch(cell -> PLACEHOLDER.matcher(cell).matches())) {
      return true;
    }
    // Beside a sure unit such as "s", one such as "1e5 Pa" is no number gone wrong.
    String key = grid.cell(index, Math.max(0, grid.numeric.nextSetBit(0)));
    boolean sure = key.length() > 0 && !key.startsWith("-") && Cells.isUnit(key);
    int balance = 0;
    boolean worded = false;
    for (int column = 0; column < names.size(); column++) {
      String cell = grid.cell(index, column);
      if ((!sure && NUMBER_FIRST.matcher(cell).matches())
          || (Cells.isValue(cell) && (column == 0 || !cell.equals("1")))) {
        return false;
      }
      boolean numeric = grid.numeric.get(column);
      worded |= numeric && !cell.isEmpty() && !cell.equals("1") && !Cells.isStatus(cell);
      if (expected.contains(Cells.key(names.get(column)))) {
        balance += numeric ? 1 : -1;
      }
    }
    return (worded && balance > 0)
        || cells.stream()
            .allMatch(cell -> cell.isEmpty() || (Cells.isUnit(cell) && !cell.equals("1")));
  }

  /** A line's cells as names: NumPy and gnuplot put the header behind a comment mark. */
  static List<String> names(SplitSample grid, int index) {
    List<String> names = new ArrayList<>(grid.row(index));
    boolean spaces = grid.separator == Separator.SPACES;
    if (grid.line(index).isComment() && !names.isEmpty()) {
      String first = COMMENT_MARK.matcher(names.get(0)).replaceFirst("");
      if (!first.isEmpty()) {
        names.set(0, first);
      } else if (spaces) {
        names.remove(0);
      }
    }
    if (spaces && grid.width > 0 && names.size() != grid.width) {
      String text = COMMENT_MARK.matcher(grid.line(index).text()).replaceFirst("");
      List<String> aligned = List.of(WIDE_GAP.split(text, -1));
      if (aligned.size() > 1
          && aligned.size() < names.size()
          && aligned.size() <= grid.width
          && aligned.size() >= grid.width - dateSpill(grid)) {
        return aligned;
      }
    }
    return names;
  }
}
