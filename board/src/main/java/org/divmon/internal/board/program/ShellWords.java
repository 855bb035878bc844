package org.divmon.internal.board.program;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.error.InputException;

/** Splits and quotes words as a POSIX shell does. Nothing is expanded, since no shell runs. */
public final class ShellWords {
  private ShellWords() {}

  /** A word as it must be typed into a shell. */
  public static String quoted(String word) {
    return word.matches("[\\w./:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The flag is named in errors. */
  static List<String> split(String flag, String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '\\' && at < text.length() && escapes(quote, text.charAt(at))) {
        char escaped = text.charAt(at++);
        if (escaped != '\n') {
          word.append(escaped);
          inWord = true;
        }
      } else if (quote != 0 && c == quote) {
        quote = 0;
      } else if (quote != 0) {
        word.append(c);
      } else if (c == '\'' || c == '"') {
        quote = c;
        inWord = true;
      } else if ("|&;<>".indexOf(c) >= 0) {
        throw new InputException(
            "%s: no shell runs the command, so it cannot use %s; put the command in a script, or quote the %s"
                .formatted(flag, c, c));
      } else if (" \t\n".indexOf(c) < 0) {
        word.append(c);
        inWord = true;
      } else if (inWord) {
        words.add(word.toString());
        word.setLength(0);
        inWord = false;
      }
    }
    if (quote != 0) {
      throw new InputException(flag + ": the command has a " + quote + " that is never closed");
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean escapes(char quote, char next) {
    return quote == 0 || (quote == '"' && "\"\\$`\n".indexOf(next) >= 0);
  }
}
