package org.divmon.internal.board.program;

/** Makes what a program wrote fit to be shown. */
final class ProgramText {
  private ProgramText() {}

  /** Control characters become spaces, so that none can move a terminal's cursor. */
  static String oneLine(String text, int longest) {
    String plain = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").stripTrailing();
    return plain.codePointCount(0, plain.length()) <= longest
        ? plain
        : plain.substring(0, plain.offsetByCodePoints(0, longest)) + "...";
  }
}
