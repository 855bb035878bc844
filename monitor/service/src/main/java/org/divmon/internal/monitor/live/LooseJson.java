package org.divmon.internal.monitor.live;

import java.util.Map;
import java.util.TreeMap;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.Payload;
import org.jspecify.annotations.Nullable;

/**
 * The top-level keys of what was meant as a JSON object. A JSON parser gives up at the first flaw,
 * such as C's {@code nan} or Python's {@code None}. This only finds where each value ends, so that
 * a flaw in one value leaves the others readable, and a flaw in the structure those before it.
 */
final class LooseJson {
  /** Stands for the value of a key that is given twice, differently. It reads as nothing valid. */
  private static final String AMBIGUOUS = "{twice}";

  private final String text;
  private final Map<String, String> values = new TreeMap<>();
  private final boolean whole;
  private int at;

  LooseJson(String text) {
    this.text = text;
    whole = readObject();
  }

  /** Whether the text is one object from end to end. */
  boolean whole() {
    return whole;
  }

  /** Each value as it was written, by its key, in the order of the keys. */
  Map<String, String> values() {
    return values;
  }

  /** A key's value as it was written, or else that of the key in another style; empty for none. */
  String written(String key) {
    String exact = values.get(key);
    if (exact != null) {
      return exact;
    }
    for (Map.Entry<String, String> field : values.entrySet()) {
      if (sameWords(field.getKey(), key)) {
        return field.getValue();
      }
    }
    return "";
  }

  /** Takes {@code outputFailed} and {@code Output-Failed} for {@code output_failed}. */
  private static boolean sameWords(String given, String key) {
    return given.equalsIgnoreCase(key)
        || (key.contains("_")
            && given.replaceAll("[-_ ]", "").equalsIgnoreCase(key.replace("_", "")));
  }

  boolean ambiguous(String key) {
    return written(key).equals(AMBIGUOUS);
  }

  /** A value without its quotes and escapes; empty for null. */
  static String plain(String written) {
    if (!quoted(written)) {
      return written.equals("null") || written.equals("None") ? "" : written;
    }
    String inner = written.substring(1, written.length() - 1);
    if (inner.indexOf('\\') < 0) {
      return inner;
    }
    try {
      return String.valueOf(Payload.parse("{\"v\":\"" + inner + "\"}").fields().get("v"));
    } catch (BadPayload badEscape) {
      return inner;
    }
  }

  static boolean quoted(String written) {
    return written.length() > 1 && isQuote(written.charAt(0));
  }

  private boolean readObject() {
    if (!take('{')) {
      return false;
    }
    while (!take('}')) {
      String key = token(":");
      String value = key != null && take(':') ? token(",}") : null;
      if (key == null || value == null) {
        return false;
      }
      values.merge(
          plain(key).strip(), value, (first, second) -> first.equals(second) ? first : AMBIGUOUS);
      take(',');
    }
    skipBlanks();
    return at == text.length();
  }

  /** Reads up to one of the given characters; null if the text is broken before it. */
  private @Nullable String token(String ends) {
    skipBlanks();
    int start = at;
    for (int depth = 0; at < text.length() && depth >= 0; at++) {
      char letter = text.charAt(at);
      if (depth == 0 && ends.indexOf(letter) >= 0) {
        return text.substring(start, at).strip();
      }
      if (isQuote(letter)) {
        // A quote in mid-value may open a key after a missing comma, which must not be passed over.
        if ((depth == 0 && at > start) || !skipQuoted(letter)) {
          return null;
        }
        if (depth == 0) {
          int end = ++at;
          skipBlanks();
          return at < text.length() && ends.indexOf(text.charAt(at)) >= 0
              ? text.substring(start, end)
              : null;
        }
      } else if (letter == '{' || letter == '[') {
        depth++;
      } else if (letter == '}' || letter == ']') {
        depth--;
      }
    }
    return null;
  }

  /** Moves to the closing quote, and returns whether there is one. */
  private boolean skipQuoted(char quote) {
    at++;
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at < text.length();
  }

  private boolean take(char wanted) {
    skipBlanks();
    boolean there = at < text.length() && text.charAt(at) == wanted;
    at += there ? 1 : 0;
    return there;
  }

  /** Also skips a byte-order mark, and the zero with which C ends a string. */
  private void skipBlanks() {
    while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '\uFEFF')) {
      at++;
    }
  }

  private static boolean isQuote(char letter) {
    return letter == '"' || letter == '\'';
  }
}
