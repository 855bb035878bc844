package org.divmon.internal.monitor.report;

import java.util.Comparator;
import java.util.List;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessment.Bound;
import org.divmon.internal.monitor.assessment.Figures;
import org.divmon.internal.monitor.plot.Svg;

/** A bound as the plots draw it. */
record BoundMark(double value, String name, String figure, String style) {
  private static final int MOST_NAME_CHARACTERS = 16;

  /** The greatest first. */
  static List<BoundMark> of(Assessment assessment) {
    return assessment.bounds().entrySet().stream()
        .map(entry -> of(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(BoundMark::value).reversed())
        .toList();
  }

  /**
   * The bound's value without trailing zeros. It is rounded down if violated and up otherwise, so
   * that the verdict also holds for the printed figure.
   */
  static String figure(Bound bound) {
    String rounded = bound.violated() ? Figures.down(bound.value()) : Figures.up(bound.value());
    return Figures.exact(Double.parseDouble(rounded));
  }

  private static BoundMark of(String name, Bound bound) {
    return new BoundMark(
        bound.value(),
        Svg.shortened(name, MOST_NAME_CHARACTERS),
        figure(bound) + (bound.onMean() ? ", mean" : ""),
        "bound" + (bound.onMean() ? " on-mean" : "") + (bound.violated() ? " violated" : ""));
  }
}
