package org.divmon.internal.common.text;

import java.nio.file.Path;
import org.divmon.internal.common.error.InputException;

/** Reads a small text file whole, in any encoding that {@link TextInput} knows. */
public final class TextFile {
  private TextFile() {}

  /** The file's text, with every line ending as LF. */
  public static String read(Path file, int limitBytes) {
    try (TextInput input = TextInput.open(file)) {
      byte[] bytes = new byte[limitBytes + 1];
      int length = input.read(bytes, 0, bytes.length);
      if (length > limitBytes) {
        throw new InputException(file, "is larger than the limit of " + limitBytes + " bytes");
      }
      if (input.cutShort()) {
        throw new InputException(file, "is a gzip file that was cut short");
      }
      // Line by line, since a file edited on two systems can mix UTF-8 and Windows-1252.
      StringBuilder text = new StringBuilder();
      int from = 0;
      for (int to = 1; to <= length; to++) {
        if (to == length || bytes[to] == '\n') {
          text.append(input.decode(bytes, from, to));
          from = to;
        }
      }
      return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    }
  }
}
