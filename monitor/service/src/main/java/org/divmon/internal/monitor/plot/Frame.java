package org.divmon.internal.monitor.plot;

/** The rectangle in which one panel has its data. */
record Frame(TimeAxis time, double top, double bottom) {
  /** A generous mean width of a small letter, since the reader's font is not known. */
  private static final double LETTER_WIDTH = 6;

  /** Draws its background, with a caption above. */
  void draw(Svg svg, String caption) {
    svg.text("small heavy", time.left(), top - 5, fitted(caption));
    svg.rect("frame", time.left(), top, time.right(), bottom);
  }

  /** Writes on its left, at a height. */
  void label(Svg svg, double y, String text) {
    svg.text("small faint end", time.left() - 5, y + 4, text);
  }

  /** As much of a text as fits its width. */
  String fitted(String text) {
    return Svg.shortened(text, (int) ((time.right() - time.left()) / LETTER_WIDTH));
  }
}
