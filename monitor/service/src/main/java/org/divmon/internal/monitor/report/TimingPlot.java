package org.divmon.internal.monitor.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.plot.Svg;
import org.divmon.internal.monitor.plot.Svg.Outline;

/** The marker, both trip lines and the relay during one demand, as the voter saw them. */
final class TimingPlot {
  private static final int WIDTH = 330;
  private static final int LEFT = 44;
  private static final int START = 58;
  private static final int RIGHT = 308;
  private static final int TOP = 14;
  private static final int LANE_HEIGHT = 21;
  private static final int SWING = 12;
  private static final int BOTTOM = TOP + 4 * LANE_HEIGHT;
  private static final int LABEL_WIDTH = 42;

  /** A longer stretch with no change is cut, or a trip a minute late would hide all the rest. */
  private static final int LONGEST_STRETCH_DEADLINES = 4;

  private final List<Edge> timeline;
  private final TreeMap<Long, Double> acrossByNanos = new TreeMap<>();
  private final Svg svg = new Svg(WIDTH, BOTTOM + 20, "Timing chart of marker, A, B and relay");

  private TimingPlot(List<Edge> timeline) {
    this.timeline = timeline;
  }

  /** Draws a demand's timeline, which begins with the state before the marker rose. */
  static String draw(List<Edge> timeline, long deadlineNanos) {
    TimingPlot plot = new TimingPlot(timeline);
    plot.timeAxis(deadlineNanos);
    plot.lane(1, "Marker", "system", Edge::marker);
    plot.lane(2, "A", "a", Edge::a);
    plot.lane(3, "B", "b", Edge::b);
    plot.lane(4, "Relay", "system", Edge::relayOpen);
    plot.svg.line(
        "deadline", plot.across(deadlineNanos), TOP - 2, plot.across(deadlineNanos), BOTTOM);
    plot.svg.text("muted middle", plot.across(deadlineNanos), TOP - 5, "deadline");
    return plot.svg.markup();
  }

  static String duration(long nanos) {
    boolean brief = nanos < 1_000_000_000L;
    BigDecimal value = BigDecimal.valueOf(nanos, brief ? 6 : 9).round(new MathContext(4));
    return value.stripTrailingZeros().toPlainString() + (brief ? " ms" : " s");
  }

  private void timeAxis(long deadlineNanos) {
    acrossByNanos.put(deadlineNanos, 0.0);
    timeline.stream().skip(1).forEach(edge -> acrossByNanos.put(edge.offsetNanos(), 0.0));
    double longest = (double) deadlineNanos * LONGEST_STRETCH_DEADLINES;
    double drawn = 0;
    long previous = acrossByNanos.firstKey();
    for (Map.Entry<Long, Double> time : acrossByNanos.entrySet()) {
      drawn += Math.min((double) (time.getKey() - previous), longest);
      time.setValue(drawn);
      previous = time.getKey();
    }
    double scale = (RIGHT - START) / Math.max(1, drawn);
    acrossByNanos.replaceAll((nanos, offset) -> START + scale * offset);

    svg.line("grid", LEFT, BOTTOM, RIGHT, BOTTOM);
    double free = 0;
    for (long nanos : acrossByNanos.keySet()) {
      svg.line("grid", across(nanos), TOP, across(nanos), BOTTOM + 3);
      if (across(nanos) >= free) {
        svg.text("muted middle", across(nanos), BOTTOM + 15, nanos == 0 ? "0" : duration(nanos));
        free = across(nanos) + LABEL_WIDTH;
      }
      Long earlier = acrossByNanos.lowerKey(nanos);
      if (earlier != null && (double) (nanos - earlier) > longest) {
        svg.text("strong middle", (across(earlier) + across(nanos)) / 2, BOTTOM + 4, "//");
      }
    }
  }

  private void lane(int place, String name, String style, Predicate<Edge> high) {
    double base = TOP + place * LANE_HEIGHT - 5.0;
    double level = high.test(timeline.get(0)) ? base - SWING : base;
    Outline outline = new Outline().to(LEFT, level);
    double reached = LEFT;
    for (Edge edge : timeline.subList(1, timeline.size())) {
      reached = across(edge.offsetNanos());
      outline.to(reached, level);
      level = high.test(edge) ? base - SWING : base;
      outline.to(reached, level);
    }
    svg.path("level " + style, outline);
    svg.path("band " + style, outline.to(reached, base).to(LEFT, base));
    svg.text("", 0, base - 2, name);
  }

  private double across(long nanos) {
    return Objects.requireNonNull(acrossByNanos.get(nanos));
  }
}
