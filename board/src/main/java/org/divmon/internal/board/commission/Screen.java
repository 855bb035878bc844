package org.divmon.internal.board.commission;

import java.io.PrintWriter;
import java.util.List;

/**
 * Prints messages, with a live panel below them. On a terminal the panel is redrawn in place.
 * Elsewhere its changed lines are printed, at most once a second.
 */
final class Screen {
  private static final long LISTING_NANOS = 1_000_000_000L;

  private final PrintWriter out;
  private final boolean terminal;
  private List<String> shown = List.of();
  private long listedNanos = System.nanoTime() - LISTING_NANOS;

  Screen(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  void say(String line) {
    erase();
    out.println(line);
    out.flush();
  }

  void show(List<String> panel) {
    if (panel.equals(shown) || (!terminal && System.nanoTime() - listedNanos < LISTING_NANOS)) {
      return;
    }
    erase();
    for (String line : panel) {
      if (terminal) {
        // Line wrapping is turned off, because erase() counts on one row for each line.
        out.println("\033[?7l    " + line + "\033[?7h");
      } else if (!shown.contains(line)) {
        out.println("    " + line);
      }
    }
    out.flush();
    shown = panel;
    listedNanos = System.nanoTime();
  }

  private void erase() {
    if (terminal && !shown.isEmpty()) {
      out.print("\033[" + shown.size() + "A\033[J");
      shown = List.of();
    }
  }
}
