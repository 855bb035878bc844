package org.divmon.internal.monitor.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.divmon.internal.common.event.Side;

/**
 * Marks where a channel's readings are bad or missing, below a panel. A gap in the line alone would
 * be hidden by the other channel's line, or be too short to see.
 */
final class ReadingGaps {
  /** The room that it needs below the frame. */
  static final int HEIGHT = 20;

  private static final double BAR_HEIGHT = 4;

  private final List<double[]> bars = new ArrayList<>();
  private final Set<String> kinds = new TreeSet<>();

  private ReadingGaps(Series series, TimeAxis time) {
    if (series.stretches().isEmpty()) {
      kinds.add("missing");
    }
    Series.Stretch before = null;
    for (Series.Stretch stretch : series.stretches()) {
      if (before != null && stretch.fromNanos() > before.untilNanos()) {
        add("missing", time.at(before.untilNanos()), time.at(stretch.fromNanos()));
      }
      if (Double.isNaN(stretch.value())) {
        add("bad", time.at(stretch.fromNanos()), time.at(stretch.untilNanos()));
      }
      before = stretch;
    }
  }

  /** Whether there is anything to mark. */
  static boolean any(Series series) {
    return !new ReadingGaps(series, new TimeAxis(0, 1, 0, 1)).kinds.isEmpty();
  }

  static void draw(Svg svg, Frame frame, Series a, Series b) {
    StringJoiner words = new StringJoiner("; ");
    for (Side side : Side.values()) {
      ReadingGaps gaps = new ReadingGaps(side == Side.A ? a : b, frame.time());
      double top = frame.bottom() + (side == Side.A ? 0 : BAR_HEIGHT);
      for (double[] bar : gaps.bars) {
        svg.rect(side == Side.A ? "gap-a" : "gap-b", bar[0], top, bar[1], top + BAR_HEIGHT);
      }
      if (!gaps.kinds.isEmpty()) {
        words.add(side + ": " + String.join(" or ", gaps.kinds) + " readings");
      }
    }
    if (words.length() > 0) {
      svg.text(
          "small faint",
          frame.time().left(),
          frame.bottom() + HEIGHT - 1,
          frame.fitted(words.toString()));
    }
  }

  private void add(String kind, double left, double right) {
    kinds.add(kind);
    double end = Math.max(right, left + 3);
    if (!bars.isEmpty() && left <= bars.get(bars.size() - 1)[1]) {
      bars.get(bars.size() - 1)[1] = end;
    } else {
      bars.add(new double[] {left, end});
    }
  }
}
