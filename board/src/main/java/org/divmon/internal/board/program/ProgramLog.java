package org.divmon.internal.board.program;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Drains a program's standard error, which would otherwise block it, and keeps the end. */
final class ProgramLog implements Runnable {
  private static final int KEPT_BYTES = 4096;
  private static final int SHOWN_LINES = 8;
  private static final int LONGEST_LINE = 200;

  private final InputStream stream;
  private final byte[] kept = new byte[KEPT_BYTES];
  private int length;
  private long bytes;

  ProgramLog(InputStream stream) {
    this.stream = stream;
  }

  @Override
  public void run() {
    byte[] chunk = new byte[1 << 16];
    try (stream) {
      for (int read = stream.read(chunk); read >= 0; read = stream.read(chunk)) {
        keep(chunk, read);
      }
    } catch (IOException closed) {
      // The program has been ended, so its log is complete.
    }
  }

  synchronized long bytes() {
    return bytes;
  }

  /** The last lines, indented. */
  synchronized String tail() {
    List<String> lines =
        new String(kept, 0, length, StandardCharsets.UTF_8)
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - SHOWN_LINES))
        .map(line -> "  " + ProgramText.oneLine(line, LONGEST_LINE))
        .collect(Collectors.joining("\n"));
  }

  private synchronized void keep(byte[] chunk, int read) {
    int fresh = Math.min(read, KEPT_BYTES);
    int old = Math.min(length, KEPT_BYTES - fresh);
    System.arraycopy(kept, length - old, kept, 0, old);
    System.arraycopy(chunk, read - fresh, kept, old, fresh);
    length = old + fresh;
    bytes += read;
  }
}
