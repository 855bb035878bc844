package org.divmon.internal.monitor.plot;

import com.samskivert.mustache.Escapers;
import java.util.Locale;

/** A drawing whose looks come from a style sheet. It escapes all text. */
public final class Svg {
  private final StringBuilder markup = new StringBuilder();

  public Svg(int width, int height, String description) {
    markup.append(
        format(
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
            width, height, escape(description)));
  }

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

  /** A name that fits a label. The tables have it in full. */
  public static String shortened(String name, int mostCharacters) {
    return name.codePointCount(0, name.length()) <= mostCharacters
        ? name
        : name.substring(0, name.offsetByCodePoints(0, mostCharacters - 1)) + "…";
  }

  private static String escape(String text) {
    return Escapers.HTML.escape(text);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Straight lines from point to point. */
  public static final class Outline {
    private final StringBuilder steps = new StringBuilder();

    public Outline to(double x, double y) {
      steps.append(format("%s%.1f %.1f", steps.isEmpty() ? "M" : "L", x, y));
      return this;
    }
  }
}
