package org.divmon.internal.testrig.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds a trace's time by the names and contents of the columns that no signal reads. */
final class TimeColumns {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?:elapsed|rel|relative|sim|simulation|unix|epoch|run|test|sample|utc|local)[ _.-]?)?"
              + "(time[ _]?stamp|date[ _/-]?time|time|zeitstempel|uhrzeit|zeit|temps|tiempo|tempo|tijd"
              + "|epoch|unix|elapsed|date|ts|t)((?:[ _/,(\\[-].*)?|[mun]?s|sec|seconds|millis)");
  private static final Set<String> SUFFIXES_WITHOUT_UNIT =
      Set.of("", "-", "utc", "gmt", "unix", "epoch", "elapsed", "local");
  private static final Pattern EPOCH = Pattern.compile("[12]\\d{9}(\\d{3}){0,3}([.,]\\d+)?");
  private static final Pattern PACKED_DATE_TIME =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d[0-2]\\d[0-5]\\d([0-5]\\d([.,]\\d+)?)?");
  private static final Pattern PACKED_DATE = Pattern.compile("(19|20)\\d\\d[01]\\d[0-3]\\d");
  private static final Pattern PACKED_CLOCK = Pattern.compile("[0-2]?\\d[0-5]\\d[0-5]\\d");

  private enum Kind {
    DATE_TIME,
    DATE,
    CLOCK,
    NUMBER,
    OTHER
  }

  private final Table table;
  private final TraceSettings settings;
  private final Supplier<Table> reopen;
  private final Kind[] kinds;

  private TimeColumns(
      Table table, Set<Integer> signals, TraceSettings settings, Supplier<Table> reopen) {
    this.table = table;
    this.settings = settings;
    this.reopen = reopen;
    kinds = new Kind[table.width()];
    for (int column = 0; column < kinds.length; column++) {
      kinds[column] = signals.contains(column) ? Kind.OTHER : kind(column);
    }
  }

  static TimeSource find(
      Table table, Set<Integer> signals, TraceSettings settings, Supplier<Table> reopen) {
    if (TraceSettings.NO_COLUMN.equals(settings.timeColumn())) {
      return new PeriodTime(settings.periodNanos());
    }
    TimeColumns columns = new TimeColumns(table, signals, settings, reopen);
    int column =
        settings.timeColumn() == null ? columns.choose() : columns.named(settings.timeColumn());
    if (column >= 0) {
      return columns.source(column);
    }
    if (settings.periodNanos() == 0) {
      throw table.columnError(
          "found no time column; give the time between rows with --period, as in --period 1s, or the column with --time-column");
    }
    return new PeriodTime(settings.periodNanos());
  }

  private int named(String choice) {
    int column = table.find(choice);
    if (column < 0
        && choice.matches("[1-9]\\d{0,5}")
        && Integer.parseInt(choice) <= table.width()) {
      column = Integer.parseInt(choice) - 1;
    }
    if (column < 0) {
      throw table.columnError("there is no column " + Cells.quote(choice) + " for --time-column");
    }
    return column;
  }

  private int choose() {
    List<Integer> named = new ArrayList<>();
    List<Integer> unnamed = new ArrayList<>();
    for (int column = 0; column < kinds.length; column++) {
      if (kinds[column] == Kind.DATE_TIME || kinds[column] == Kind.CLOCK) {
        (NAME.matcher(Cells.key(table.name(column))).matches() ? named : unnamed).add(column);
      } else if (kinds[column] == Kind.NUMBER && isNamedAsTime(column)) {
        named.add(column);
      } else if (column == 0
          && kinds[0] == Kind.NUMBER
          && settings.periodNanos() == 0
          && mostly(0, EPOCH.asMatchPredicate())
          && advances(0)) {
        unnamed.add(0);
      }
    }
    List<Integer> found = named.isEmpty() ? unnamed : named;
    // Where several columns hold times, prefer the finest: the one with the most distinct values.
    int best = -1;
    for (int column : found) {
      best = best < 0 || distinct(column) > distinct(best) ? column : best;
    }
    for (int candidate : found) {
      boolean equallyGood =
          kinds[candidate] == kinds[best] && distinct(candidate) == distinct(best);
      if (equallyGood
          && !preview(candidate).equals(preview(best))
          && (named.isEmpty() || stem(candidate).equals(stem(best)))) {
        throw new InputException(
            table.file(),
            table.layout().firstDataLine(),
            "columns "
                + (best + 1)
                + " and "
                + (candidate + 1)
                + " both hold times; choose one with --time-column");
      }
    }
    return best;
  }

  private TimeSource source(int column) {
    Kind kind = kinds[column] == Kind.OTHER ? kind(column) : kinds[column];
    TimeScale unit = settings.timeUnit() == null ? statedUnit(column) : settings.timeUnit();
    int date = nearest(Kind.DATE, column);
    if (kind == Kind.NUMBER || kind == Kind.OTHER) {
      if (unit == null
          && mostly(column, PACKED_CLOCK.asMatchPredicate())
          && (date >= 0 || mostly(column, cell -> cell.startsWith("0")))) {
        throw unclear(
            column, "may hold times of day without colons; add them, or give --time-unit s");
      }
      if (unit == null && !SUFFIXES_WITHOUT_UNIT.contains(TimeScale.unwrap(suffix(column)))) {
        throw unclear(column, "has a unit that is not known; give --time-unit");
      }
      return new NumericTime(table, column, unit);
    }
    int clock =
        kind == Kind.DATE && nearest(Kind.CLOCK, column) >= 0
            ? nearest(Kind.CLOCK, column)
            : column;
    int dateColumn = kind == Kind.CLOCK && date >= 0 ? date : column;
    return new CalendarTime(
        table,
        clock,
        dateColumn,
        new Dates(table, dateColumn, settings.dateOrder(), reopen),
        settings.timeUnit() == null ? firstField(column) : unit);
  }

  private InputException unclear(int column, String cause) {
    return new InputException(
        table.file(),
        table.layout().firstDataLine(),
        Cells.quote(table.name(column)) + " " + cause);
  }

  private Kind kind(int column) {
    List<String> cells = preview(column);
    if (cells.isEmpty()) {
      return Kind.OTHER;
    }
    String middle = cells.get((cells.size() - 1) / 2);
    if (Cells.isNumber(middle)) {
      if (middle.length() == 8
          && Cells.key(table.name(column)).matches("date|datum")
          && mostly(column, PACKED_DATE.asMatchPredicate())) {
        return Kind.DATE;
      }
      boolean packed =
          settings.timeUnit() == null
              && middle.length() >= 12
              && mostly(column, PACKED_DATE_TIME.asMatchPredicate());
      return packed && (column == 0 || isNamedAsTime(column)) ? Kind.DATE_TIME : Kind.NUMBER;
    }
    DateTimeCell parsed = new DateTimeCell();
    if (mostly(column, cell -> parsed.parse(cell) && !parsed.hasDate)) {
      return Kind.CLOCK;
    } else if (mostly(column, cell -> parsed.parse(cell) && parsed.hasDate)) {
      boolean timed = cells.stream().anyMatch(cell -> parsed.parse(cell) && parsed.clockNanos > 0);
      return timed || (cells.size() == 1 && parsed.hasClock) ? Kind.DATE_TIME : Kind.DATE;
    }
    // A column that is named as a time is used even if it cannot be read, so that the error shows
    // the user the offending cell.
    return isNamedAsTime(column) && settings.periodNanos() == 0 ? Kind.NUMBER : Kind.OTHER;
  }

  private boolean isNamedAsTime(int column) {
    String key = Cells.key(table.name(column));
    Matcher name = NAME.matcher(key);
    if (!name.matches()) {
      boolean suggests =
          (key.length() > 1 && TimeScale.named(key) != null)
              || (key.contains("time") && statedUnit(column) != null)
              || (key.endsWith("time") && settings.periodNanos() == 0);
      return suggests && column == 0 && advances(column);
    }
    boolean unit = statedUnit(column) != null;
    boolean noUnit = SUFFIXES_WITHOUT_UNIT.contains(TimeScale.unwrap(name.group(2)));
    if (name.group(1).length() > 2) {
      return unit || noUnit || name.group(2).matches(" ?[(\\[].*");
    }
    // A short name such as T means temperature as often as time, so more evidence is needed.
    boolean likely = column == 0 || table.name(column).startsWith("t");
    boolean temperature = table.layout().unit(column).matches("(?i).*(°|deg).*|\\W*[CKF]\\W*");
    return advances(column)
        && (unit || (noUnit && likely && !temperature && settings.periodNanos() == 0));
  }

  private String stem(int column) {
    return Cells.key(table.name(column)).replaceAll("[^a-z]", "");
  }

  private String suffix(int column) {
    Matcher name = NAME.matcher(Cells.key(table.name(column)));
    return name.matches() ? name.group(2) : "";
  }

  private @Nullable TimeScale statedUnit(int column) {
    String key = Cells.key(table.name(column));
    for (String text :
        List.of(
            suffix(column),
            key.replaceFirst("^.*[ _.(\\[](?=.)", ""),
            table.layout().unit(column))) {
      TimeScale unit = TimeScale.named(text);
      if (unit != null) {
        return unit;
      }
    }
    return null;
  }

  private @Nullable TimeScale firstField(int column) {
    String said = Cells.key(table.name(column) + " " + table.layout().unit(column));
    if (said.contains("h:m")) {
      return TimeScale.H;
    }
    return said.contains("m:s") ? TimeScale.MIN : null;
  }

  private int nearest(Kind kind, int column) {
    int best = -1;
    for (int other = 0; other < kinds.length; other++) {
      if (kinds[other] == kind
          && (best < 0 || Math.abs(other - column) < Math.abs(best - column))) {
        best = other;
      }
    }
    return best;
  }

  private boolean advances(int column) {
    double last = Double.NEGATIVE_INFINITY;
    int falls = 0;
    for (String cell : preview(column)) {
      if (cell.matches("[-+]?\\d+([.,]\\d*)?([eE][-+]?\\d+)?")) {
        double value = Double.parseDouble(cell.replace(',', '.'));
        falls += value < last ? 1 : 0;
        last = value;
      }
    }
    return falls <= 1 && distinct(column) >= Math.min(2, preview(column).size());
  }

  private long distinct(int column) {
    return preview(column).stream().distinct().count();
  }

  private boolean mostly(int column, Predicate<String> test) {
    List<String> cells = preview(column);
    return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
  }

  private List<String> preview(int column) {
    return table.layout().preview(column);
  }
}
