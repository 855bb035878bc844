package org.divmon.internal.monitor.plot;

import java.util.List;

/** The rectangle in which one panel has its data. */
record Frame(TimeAxis time, double top, double bottom) {
  static final int LINE_HEIGHT = 13;

  /** How many letters fit on its left. */
  static final int MOST_LABEL_LETTERS = 7;

  /** A generous mean width of a small letter, since the reader's font is not known. */
  private static final double LETTER_WIDTH = 6;

  /** Draws its background, with a caption and further lines above. */
  void draw(Svg svg, String caption, List<String> lines) {
    double baseline = top - 5 - lines.size() * LINE_HEIGHT;
    svg.text("small heavy", time.left(), baseline, fitted(caption));
    for (String line : lines) {
      baseline += LINE_HEIGHT;
      svg.text("small", time.left(), baseline, fitted(line));
    }
    svg.rect("frame", time.left(), top, time.right(), bottom);
  }

  /** Writes on its left, at a height. */
  void label(Svg svg, String style, double y, String text) {
    svg.text("small " + style + " end", time.left() - 4, y + 4, text);
  }

  /** As much of a text as fits its width. The end stays, since it has the unit or the setpoint. */
  String fitted(String text) {
    int letters = (int) ((time.right() - time.left()) / LETTER_WIDTH);
    if (text.codePointCount(0, text.length()) <= letters) {
      return text;
    }
    int tail = 2 * letters / 3;
    return Svg.shortened(text, letters - tail)
        + text.substring(text.offsetByCodePoints(text.length(), -tail));
  }
}
