package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.divmon.internal.monitor.journal.RigLog;
import org.jspecify.annotations.Nullable;

/**
 * A note of many lines that changes a little at a time. It is stored in pieces, and only those that
 * have changed are written again.
 */
final class LongNote {
  private static final int LINES_PER_PIECE = 61;

  private final RigLog log;
  private final String name;

  /** The number under which each piece is stored, in the order of the text. */
  private List<Integer> order = new ArrayList<>();

  private final List<String> pieces = new ArrayList<>();
  private @Nullable String written;

  LongNote(RigLog log, String name) {
    this.log = log;
    this.name = name;
    log.note(name).orElse("").lines().map(Integer::valueOf).forEach(order::add);
    for (int number : order) {
      keep(number, log.note(name + " " + number).orElseThrow());
    }
  }

  String read() {
    return order.stream().map(pieces::get).collect(Collectors.joining());
  }

  /** Replaces the text, in which every line has its line feed. */
  void write(String text) {
    if (text.equals(written)) {
      return;
    }
    written = text;
    List<String> wanted = split(text);
    List<Integer> next = new ArrayList<>();
    int free = 0;
    for (String piece : wanted) {
      if (!pieces.contains(piece)) {
        while (free < pieces.size() && wanted.contains(pieces.get(free))) {
          free++;
        }
        keep(free, piece);
        log.note(name + " " + free, piece);
      }
      next.add(pieces.indexOf(piece));
    }
    if (!next.equals(order)) {
      order = next;
      log.note(name, order.stream().map(String::valueOf).collect(Collectors.joining("\n")));
    }
  }

  private void keep(int number, String piece) {
    while (pieces.size() <= number) {
      pieces.add("");
    }
    pieces.set(number, piece);
  }

  /**
   * A line's content decides whether it ends a piece, so a change leaves the other pieces alone.
   */
  private static List<String> split(String text) {
    List<String> split = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (String line : text.lines().toList()) {
      piece.append(line).append('\n');
      if (Math.floorMod(line.hashCode(), LINES_PER_PIECE) == 0) {
        split.add(piece.toString());
        piece.setLength(0);
      }
    }
    if (!piece.isEmpty()) {
      split.add(piece.toString());
    }
    return split;
  }
}
