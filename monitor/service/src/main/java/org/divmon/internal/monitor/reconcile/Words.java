package org.divmon.internal.monitor.reconcile;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line of saved state, whose words hold no space. Journals store these lines. */
public final class Words {
  private final String[] words;
  private int next;

  private Words(String line) {
    words = line.split(" ", -1);
  }

  public static List<Words> read(String text) {
    return text.lines().map(Words::new).toList();
  }

  public static String line(Object... words) {
    return Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ", "", "\n"));
  }

  /** Whether the line has another word. Those that an earlier release saved may be shorter. */
  boolean more() {
    return next < words.length;
  }

  public String text() {
    return words[next++];
  }

  public long number() {
    return Long.parseLong(text());
  }

  public boolean truth() {
    return Boolean.parseBoolean(text());
  }
}
