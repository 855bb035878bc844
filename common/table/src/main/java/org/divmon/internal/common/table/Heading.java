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
record Heading(SplitSample sample, int header, List<String> names, int firstData, int matches) {
  private static final int MOST_UNIT_ROWS = 3;
  private static final Pattern COMMENT_MARK = Pattern.compile("^(#+|//|% )\\s*");
  private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\t");
  private static final Pattern NUMBER_FIRST = Pattern.compile("(?s)(?!1$|1/[a-z])[-+]?[.,]?\\d.*");
  private static final Pattern PLACEHOLDER = Pattern.compile("|-+|[\\[(].*[\\])]");

  /**
   * Takes the line with most of the expected names as the header. If no line has any, it decides by
   * the shape of the rows.
   */
  static Heading find(SplitSample sample, Set<String> expected) {
    int best = -1;
    int most = 0;
    boolean dataSince = false;
    for (int index = 0; index < sample.size() && !expected.isEmpty(); index++) {
      if (best >= 0 && (sample.isData(index) || (sample.numeric.isEmpty() && index > best + 20))) {
        dataSince = true;
        if (most == expected.size() || index > best + 20) {
          break;
        }
      }
      int matches = matches(sample, index, expected);
      boolean better =
          matches > most
              || (matches == most
                  && !dataSince
                  && sample.row(Math.max(best, 0)).size() <= sample.row(index).size()
                  && !sample.line(index).isComment()
                  && !repeats(sample, best, index));
      if (matches > 0 && better) {
        best = index;
        most = matches;
        dataSince = false;
      }
    }
    if (best < 0) {
      return byShape(sample);
    }
    List<String> names = names(sample, best);
    int first = best + 1;
    for (int units = 0; first < sample.size(); first++) {
      boolean comment =
          sample.line(first).isComment()
              && (sample.numeric.get(0) || sample.row(first).size() < names.size());
      if (comment && !Cells.isStatus(sample.cell(first, 0))) {
        continue;
      }
      if (units++ == MOST_UNIT_ROWS || !isUnits(sample, first, names, expected)) {
        break;
      }
    }
    return new Heading(sample, best, names, first, most);
  }

  private static boolean repeats(SplitSample sample, int earlier, int index) {
    return earlier >= 0 && sample.line(earlier).text().equals(sample.line(index).text());
  }

  private static int matches(SplitSample sample, int index, Set<String> expected) {
    String text = sample.line(index).text();
    // Splitting every line of the sample would take longer than reading a small file.
    boolean plain = text.chars().allMatch(letter -> letter < 128);
    String lower = text.toLowerCase(Locale.ROOT);
    if ((plain && expected.stream().noneMatch(name -> lower.contains(name.split("[ \"]", 2)[0])))
        || !sample.divides(index)) {
      return 0;
    }
    List<String> names = names(sample, index);
    boolean title =
        2 * names.size() <= sample.width
            || (sample.separator == Separator.SPACES
                && names.size() > sample.width
                && sample.line(index).isComment());
    return title
        ? 0
        : (int) names.stream().map(Cells::key).distinct().filter(expected::contains).count();
  }

  private static Heading byShape(SplitSample sample) {
    int first = 0;
    while (first < sample.size() && !sample.isData(first)) {
      first++;
    }
    if (first == sample.size()) {
      // No values at all: the widest line can only be the header.
      int widest = 0;
      for (int index = 0; index < Math.min(sample.size(), 50); index++) {
        widest =
            SplitSample.filled(sample.row(index)) > SplitSample.filled(sample.row(widest))
                ? index
                : widest;
      }
      return new Heading(sample, widest, names(sample, widest), widest + 1, 0);
    }
    while (first > 0 && isShortData(sample, first - 1)) {
      first--;
    }
    int header = -1;
    for (int index = first - 1; index >= Math.max(0, first - 1 - MOST_UNIT_ROWS); index--) {
      List<String> names = names(sample, index);
      boolean fits =
          sample.separator == Separator.SPACES
              ? names.size() <= sample.width
                  && names.size() >= sample.width - extraDateCells(sample)
              : SplitSample.filled(names) >= sample.width;
      boolean setting = !names.isEmpty() && names.get(0).matches(".*[:=]");
      if (fits && !setting && (header < 0 || mostlyUnits(names(sample, header)))) {
        header = index;
      }
    }
    return new Heading(sample, header, header < 0 ? List.of() : names(sample, header), first, 0);
  }

  /** How many cells a date and time take beyond the one that a header may give them. */
  private static int extraDateCells(SplitSample sample) {
    return Layout.dateColumn(sample) < 0 ? 0 : 2;
  }

  private static boolean isShortData(SplitSample sample, int index) {
    return sample.divides(index)
        && sample.row(index).stream().allMatch(cell -> cell.isEmpty() || Cells.isValue(cell));
  }

  private static boolean mostlyUnits(List<String> cells) {
    return 2 * cells.stream().filter(cell -> cell.isEmpty() || Cells.isUnit(cell)).count()
        >= cells.size();
  }

  /**
   * Whether a line below the header gives the columns' units. It is never true of a row that could
   * be data, because that row would be dropped without a warning.
   */
  private static boolean isUnits(
      SplitSample sample, int index, List<String> names, Set<String> expected) {
    List<String> cells = sample.row(index);
    if (cells.stream().allMatch(cell -> PLACEHOLDER.matcher(cell).matches())) {
      return true;
    }
    // If the first numeric column holds a plain unit such as "s", then a cell such as "1e5 Pa" is a
    // unit too, and not a damaged number.
    String key = sample.cell(index, Math.max(0, sample.numeric.nextSetBit(0)));
    boolean surelyUnits = key.length() > 0 && !key.startsWith("-") && Cells.isUnit(key);
    int numericLessTextColumns = 0;
    boolean hasWordInNumericColumn = false;
    for (int column = 0; column < names.size(); column++) {
      String cell = sample.cell(index, column);
      if ((!surelyUnits && NUMBER_FIRST.matcher(cell).matches())
          || (Cells.isValue(cell) && (column == 0 || !cell.equals("1")))) {
        return false;
      }
      boolean numeric = sample.numeric.get(column);
      hasWordInNumericColumn |=
          numeric && !cell.isEmpty() && !cell.equals("1") && !Cells.isStatus(cell);
      if (expected.contains(Cells.key(names.get(column)))) {
        numericLessTextColumns += numeric ? 1 : -1;
      }
    }
    return (hasWordInNumericColumn && numericLessTextColumns > 0)
        || cells.stream()
            .allMatch(cell -> cell.isEmpty() || (Cells.isUnit(cell) && !cell.equals("1")));
  }

  /** A line's cells as names: NumPy and gnuplot put the header behind a comment mark. */
  static List<String> names(SplitSample sample, int index) {
    List<String> names = new ArrayList<>(sample.row(index));
    boolean spaces = sample.separator == Separator.SPACES;
    if (sample.line(index).isComment() && !names.isEmpty()) {
      String first = COMMENT_MARK.matcher(names.get(0)).replaceFirst("");
      if (!first.isEmpty()) {
        names.set(0, first);
      } else if (spaces) {
        names.remove(0);
      }
    }
    if (spaces && sample.width > 0 && names.size() != sample.width) {
      String text = COMMENT_MARK.matcher(sample.line(index).text()).replaceFirst("");
      List<String> aligned = List.of(WIDE_GAP.split(text, -1));
      if (aligned.size() > 1
          && aligned.size() < names.size()
          && aligned.size() <= sample.width
          && aligned.size() >= sample.width - extraDateCells(sample)) {
        return aligned;
      }
    }
    return names;
  }
}
