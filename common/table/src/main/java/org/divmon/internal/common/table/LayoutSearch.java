package org.divmon.internal.common.table;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tries each separator, and keeps the one that finds most expected names, then most values. */
final class LayoutSearch {
  private static final Pattern NUMBERS_SIDE_BY_SIDE =
      Pattern.compile("[-+.\\deE]++\\s[-+.\\deE\\s]++");

  private LayoutSearch() {}

  static Layout detect(Path file, Sample sample, Collection<String> expectedNames) {
    Set<String> expected = expectedNames.stream().map(Cells::key).collect(Collectors.toSet());
    Heading best = null;
    for (Separator separator : Separator.values()) {
      if (separator == Separator.NONE || !occurs(sample, separator)) {
        continue;
      }
      if (separator == Separator.SPACES && best != null && !mayBeSpaces(best)) {
        continue;
      }
      Heading heading = Heading.find(new SplitSample(sample, separator), expected);
      if (best == null || isBetter(heading, best)) {
        best = heading;
      }
    }
    if (best == null || best.matches() == 0) {
      Heading single = Heading.find(new SplitSample(sample, Separator.NONE), expected);
      // Without a header, "20,66" could as well be two columns, and is taken as that.
      if (best == null
          || (single.grid().values > 0 && single.matches() > 0)
          || single.grid().values > best.grid().values) {
        best = single;
      }
    }
    return new Layout(file, best);
  }

  private static boolean occurs(Sample sample, Separator separator) {
    for (Sample.Line line : sample.lines()) {
      if (line.text().indexOf(separator.symbol) >= 0
          || (separator == Separator.SPACES && line.text().indexOf('\t') >= 0)) {
        return true;
      }
    }
    return false;
  }

  /** Spaces also occur inside cells, so they divide only where no other separator does it well. */
  private static boolean mayBeSpaces(Heading best) {
    SplitSample grid = best.grid();
    int last = grid.size() - 1;
    boolean onlyInTitle = !grid.divides(last) && !grid.divides(Math.max(0, last - 1));
    if (best.matches() > 0) {
      return onlyInTitle && grid.tail.size() < 2;
    }
    return onlyInTitle
        || grid.tail.isEmpty()
        || grid.tail.stream()
            .flatMap(index -> grid.row(index).stream())
            .anyMatch(
                cell ->
                    NUMBERS_SIDE_BY_SIDE.matcher(cell).matches()
                        && (grid.separator == Separator.COMMA || !Cells.isValue(cell)));
  }

  private static boolean isBetter(Heading candidate, Heading best) {
    if (candidate.matches() != best.matches()) {
      return candidate.matches() > best.matches();
    }
    int gain = candidate.grid().values - best.grid().values;
    // "0,5 1,5" has two values either way, but only spaces leave nothing else.
    boolean spaces = candidate.grid().separator == Separator.SPACES;
    return gain > 0
        || (gain == 0
            && (spaces
                ? candidate.grid().values > 0
                : best.grid().values == 0 && candidate.names().size() > best.names().size()));
  }
}
