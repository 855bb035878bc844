package org.divmon.internal.common.table;

/** The usual spellings of a bit, read without allocating. {@link Cells#truth} knows the rest. */
final class BitSpellings {
  private BitSpellings() {}

  static double parse(byte[] bytes, int from, int to) {
    if (to - from == 1) {
      int digit = bytes[from] - '0';
      return (digit & ~1) == 0 ? digit : Double.NaN;
    }
    if (spells(bytes, from, to, "true") || spells(bytes, from, to, "on")) {
      return 1;
    }
    return spells(bytes, from, to, "false") || spells(bytes, from, to, "off") ? 0 : Double.NaN;
  }

  private static boolean spells(byte[] bytes, int from, int to, String word) {
    boolean same = to - from == word.length();
    for (int at = 0; same && at < word.length(); at++) {
      same = (bytes[from + at] | 0x20) == word.charAt(at);
    }
    return same;
  }
}
