package org.divmon.internal.common.print;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Lays out wrapped paragraphs and aligned tables in plain text. */
public final class TextPage {
  private static final int WIDTH = 100;
  private static final String INDENT = "  ";

  /** A class name can come from the network, and must not be able to steer the terminal. */
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final List<String> lines = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  /** One empty line, however often it is asked for. */
  public void gap() {
    if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
  }

  public void paragraph(String text) {
    text.lines().forEach(line -> wrap(line, INDENT));
  }

  public void indented(String text) {
    wrap(INDENT + text, INDENT + INDENT);
  }

  private void wrap(String text, String hanging) {
    String rest = text;
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > hanging.length()) {
      int space = rest.lastIndexOf(' ', WIDTH);
      add(rest.substring(0, space));
      rest = hanging + rest.substring(space + 1);
    }
    add(rest);
  }

  public void row(String... cells) {
    rows.add(List.of(cells));
  }

  /** Writes the rows given since the last table, with an l or r for the side of each column. */
  public void table(String sides) {
    int[] widths = new int[sides.length()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(INDENT).append(sides.charAt(column) == 'l' ? cell + padding : padding + cell);
      }
      add(line.toString());
    }
    rows.clear();
  }

  private void add(String line) {
    lines.add(CONTROL.matcher(line).replaceAll("?").stripTrailing());
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
