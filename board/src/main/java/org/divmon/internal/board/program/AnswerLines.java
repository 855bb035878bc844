package org.divmon.internal.board.program;

import java.nio.charset.StandardCharsets;

/** Cuts a program's output into lines, and reads the answer to a scan without allocating. */
final class AnswerLines {
  static final int LONGEST_LINE = 4096;

  /** What {@link #word} gives for anything but a whole number. */
  static final long NO_NUMBER = -1;

  /** What {@link #word} gives at the end of the line. */
  static final long NO_WORD = -2;

  private final byte[] bytes = new byte[LONGEST_LINE + ProgramOutput.CAPACITY];
  private int lineStart;
  private int lineEnd;
  private int cursor;
  private int unread;
  private int end;

  /** Moves to the next line, if all of it has come. */
  boolean next() {
    int last = Math.min(end, unread + LONGEST_LINE);
    for (int at = unread; at < last; at++) {
      if (bytes[at] == '\n') {
        lineStart = unread;
        cursor = unread;
        lineEnd = at;
        unread = at + 1;
        return true;
      }
    }
    return false;
  }

  /** How many bytes have come after the current line. */
  int unreadBytes() {
    return end - unread;
  }

  /** As {@link ProgramOutput#take}. There must be less than the longest line unread. */
  int fill(ProgramOutput output, long waitNanos) throws InterruptedException {
    System.arraycopy(bytes, unread, bytes, 0, end - unread);
    end -= unread;
    unread = 0;
    int count = output.take(bytes, end, waitNanos);
    end += Math.max(0, count);
    return count;
  }

  /** The next word of the line, as a whole number. */
  long word() {
    while (cursor < lineEnd && blank(bytes[cursor])) {
      cursor++;
    }
    if (cursor == lineEnd) {
      return NO_WORD;
    }
    long number = 0;
    for (; cursor < lineEnd && !blank(bytes[cursor]); cursor++) {
      int digit = bytes[cursor] - '0';
      if (digit < 0 || digit > 9 || number >= Long.MAX_VALUE / 10) {
        return NO_NUMBER;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  String line() {
    return new String(bytes, lineStart, lineEnd - lineStart, StandardCharsets.UTF_8);
  }

  /** The start of what has come after the current line. */
  String unreadText() {
    return new String(bytes, unread, Math.min(LONGEST_LINE, end - unread), StandardCharsets.UTF_8);
  }

  private static boolean blank(byte character) {
    return character == ' ' || character == '\t' || character == '\r';
  }
}
