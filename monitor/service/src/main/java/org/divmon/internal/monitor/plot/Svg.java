package org.divmon.internal.monitor.plot;

import com.samskivert.mustache.Escapers;
import java.util.Locale;

/** A drawing whose looks come from a style sheet. It escapes all text. */
public final class Svg {
  private final StringBuilder markup = new StringBuilder();

  /** Begins a drawing for a page that has its style sheet. */
  public Svg(int width, int height, String description) {
    markup.append(
        format(
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
            width, height, escape(description)));
  }

  /** Begins a {@link #document}, whose size need not be known yet. */
  Svg() {}

  public void rect(String style, double left, double top, double right, double bottom) {
    path(style, new Outline().to(left, top).to(right, top).to(right, bottom).to(left, bottom));
  }

  public void line(String style, double fromX, double fromY, double toX, double toY) {
    path(style, new Outline().to(fromX, fromY).to(toX, toY));
  }

  public void path(String style, Outline outline) {
    markup.append(format("<path class=\"%s\" d=\"%s\"/>", style, outline.steps));
  }

  public void dot(String style, double x, double y) {
    markup.append(format("<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"/>", style, x, y));
  }

  public void text(String style, double x, double y, String text) {
    markup.append(
        format("<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", style, x, y, escape(text)));
  }

  public String markup() {
    return markup + "</svg>";
  }

  /** A drawing that stands alone, on a background of the style {@code paper}. */
  String document(int width, int height, String description, String style, String styleSheet) {
    return format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"%s\" width=\"%d\" height=\"%d\""
            + " viewBox=\"0 0 %2$d %3$d\" role=\"img\" aria-label=\"%s\"><style>%s</style>"
            + "<rect class=\"paper\" width=\"%2$d\" height=\"%3$d\"/>%s</svg>\n",
        style, width, height, escape(description), styleSheet, markup);
  }

  /** A name that fits a label. The tables have it in full. */
  public static String shortened(String name, int mostCharacters) {
    return name.codePointCount(0, name.length()) <= mostCharacters
        ? name
        : name.substring(0, name.offsetByCodePoints(0, mostCharacters - 1)) + "…";
  }

  /** XML has no way to write most control characters. */
  private static String escape(String text) {
    return Escapers.HTML.escape(text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Straight lines from point to point. A point that adds nothing to a level line is left out. */
  public static final class Outline {
    private final StringBuilder steps = new StringBuilder();
    private boolean lifted = true;
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;

    /** Where in the steps the last one begins, if it went level and to the right; otherwise -1. */
    private int levelStep = -1;

    public Outline to(double x, double y) {
      if (!lifted && x == lastX && y == lastY) {
        return this;
      }
      boolean level = !lifted && y == lastY && x > lastX;
      if (level && levelStep >= 0) {
        steps.setLength(levelStep);
      }
      levelStep = level ? steps.length() : -1;
      steps.append(format("%s%.1f %.1f", lifted ? "M" : "L", x, y));
      lifted = false;
      lastX = x;
      lastY = y;
      return this;
    }

    /** Leaves a gap before the next point. */
    Outline lift() {
      lifted = true;
      return this;
    }

    /** Goes on from the last point after all. */
    Outline resume() {
      lifted = steps.isEmpty();
      return this;
    }
  }
}
