package org.divmon.internal.monitor.plot;

import org.divmon.internal.monitor.plot.Svg.Outline;

/**
 * The line of a series, in steps. Of the points that share half a pixel it keeps the first, the
 * least, the greatest and the last, so that a long capture makes a small drawing with every peak.
 */
final class StepLine {
  private static final double COLUMNS_PER_PIXEL = 2;

  private final Outline outline = new Outline();
  private boolean gathering;
  private double x;
  private double first;
  private double least;
  private double most;
  private double last;

  private StepLine() {}

  /** The line is broken where a reading is bad or missing. The series must lie on the axis. */
  static Outline of(Series series, TimeAxis time, LinearAxis values) {
    StepLine line = new StepLine();
    boolean broken = false;
    long reachedNanos = time.fromNanos();
    for (Series.Stretch stretch : series.stretches()) {
      broken |= stretch.fromNanos() > reachedNanos || Double.isNaN(stretch.value());
      reachedNanos = stretch.untilNanos();
      if (!Double.isNaN(stretch.value())) {
        double y = values.at(stretch.value());
        line.add(time.at(stretch.fromNanos()), y, broken);
        line.add(time.at(stretch.untilNanos()), y, false);
        broken = false;
      }
    }
    line.flush(true);
    return line.outline;
  }

  private void add(double across, double y, boolean afterGap) {
    double column = Math.rint(across * COLUMNS_PER_PIXEL) / COLUMNS_PER_PIXEL;
    if (column != x) {
      flush(afterGap);
    }
    if (!gathering) {
      gathering = true;
      x = column;
      first = y;
      least = y;
      most = y;
    }
    least = Math.min(least, y);
    most = Math.max(most, y);
    last = y;
  }

  private void flush(boolean beforeGap) {
    if (gathering) {
      boolean rising = last >= first;
      outline.to(x, first).to(x, rising ? least : most).to(x, rising ? most : least).to(x, last);
      if (beforeGap) {
        // A lone reading needs some length to be seen.
        outline.to(x + 1 / COLUMNS_PER_PIXEL, last).lift();
      }
    }
    gathering = false;
  }
}
