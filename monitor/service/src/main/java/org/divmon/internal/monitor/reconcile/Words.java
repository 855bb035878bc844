package org.divmon.internal.monitor.reconcile;

import java.util.List;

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
    StringBuilder line = new StringBuilder(128);
    for (int index = 0; index < words.length; index++) {
      line.append(index == 0 ? "" : " ").append(words[index]);
    }
    return line.append('\n').toString();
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
