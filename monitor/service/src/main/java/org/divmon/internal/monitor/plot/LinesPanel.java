package org.divmon.internal.monitor.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.plot.Svg.Outline;
import org.jspecify.annotations.Nullable;

/** The marker, both trip lines and the relay, with a dot where each answered. */
final class LinesPanel {
  private static final int CAPTION_HEIGHT = 22;
  private static final int LANE_HEIGHT = 19;
  private static final int SWING = 11;

  private final PlottedFinding shown;
  private final Answers answers;

  LinesPanel(PlottedFinding shown, Answers answers) {
    this.shown = shown;
    this.answers = answers;
  }

  /** Draws it below a height, and returns the frame of its data. */
  Frame draw(Svg svg, TimeAxis time, double above) {
    double top = above + CAPTION_HEIGHT;
    Frame frame = new Frame(time, top, top + 4 * LANE_HEIGHT + 4);
    frame.draw(
        svg,
        shown.lines.isEmpty() ? "Lines (not recorded)" : "Lines (raised: due, tripped, open)",
        List.of());
    lane(svg, frame, 1, "Due", Edge::marker, null);
    lane(svg, frame, 2, "A", Edge::a, answers.a.nanos());
    lane(svg, frame, 3, "B", Edge::b, answers.b.nanos());
    lane(svg, frame, 4, "Relay", Edge::relayOpen, answers.relay.nanos());
    return frame;
  }

  private void lane(
      Svg svg, Frame frame, int place, String name, Predicate<Edge> line, @Nullable Long answer) {
    TimeAxis time = frame.time();
    double base = frame.top() + place * LANE_HEIGHT - 2;
    LinearAxis levels = new LinearAxis(0, 1, base, base - SWING);
    String colour = "line-" + name.toLowerCase(Locale.ROOT);
    List<Series.Stretch> known = series(line, time).stretches();
    if (!known.isEmpty()) {
      Outline steps = StepLine.of(new Series(known), time, levels);
      svg.path("lane " + colour, steps);
      svg.path(
          "raised " + colour,
          steps
              .resume()
              .to(time.at(known.get(known.size() - 1).untilNanos()), base)
              .to(time.at(known.get(0).fromNanos()), base));
    }
    if (answer != null && time.holds(answer)) {
      svg.dot(colour, time.at(answer), base - SWING);
    }
    frame.label(svg, "faint", base - SWING / 2.0, name);
  }

  private Series series(Predicate<Edge> line, TimeAxis time) {
    List<Edge> lines = shown.lines;
    List<Series.Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      // A finding's own chart begins with the state before it, for which it has no time.
      long from =
          i == 0 && shown.capture.lines().isEmpty()
              ? Math.min(time.fromNanos(), lines.get(0).offsetNanos())
              : lines.get(i).offsetNanos();
      long until = i + 1 < lines.size() ? lines.get(i + 1).offsetNanos() : shown.linesUntilNanos();
      stretches.add(new Series.Stretch(from, until, line.test(lines.get(i)) ? 1 : 0));
    }
    // A replay starts its rig before the first row, and those trips are no part of the recording.
    long firstNanos =
        shown.plant.isEmpty()
            ? time.fromNanos()
            : Math.max(time.fromNanos(), shown.plant.fromNanos());
    return new Series(stretches).between(firstNanos, time.untilNanos());
  }
}
