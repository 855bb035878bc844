package org.divmon.internal.monitor.plot;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All panels over one stretch of time, with the time axis, the due time and the deadline. */
final class PanelStack {
  /** More would make a plot that nobody can take in. The CSV has every signal. */
  private static final int MOST_PANELS = 10;

  private static final int DEADLINE_LABEL_WIDTH = 62;

  private final PlottedFinding shown;
  private final List<SignalPanel> panels;
  private final LinesPanel lines;
  private final int leftOut;

  PanelStack(PlottedFinding shown, Answers answers) {
    this.shown = shown;
    List<Quantity> deciding =
        shown.sources().isEmpty() ? List.of() : Quantity.deciding(shown, answers);
    panels = deciding.stream().limit(MOST_PANELS).map(it -> new SignalPanel(shown, it)).toList();
    leftOut = deciding.size() - panels.size();
    lines = new LinesPanel(shown, answers);
  }

  /** The setpoints that are drawn as lines. */
  Stream<Quantity.Setpoint> setpoints() {
    return panels.stream().flatMap(panel -> panel.levels().stream());
  }

  /** How many deciding quantities have no panel. */
  int leftOut() {
    return leftOut;
  }

  /**
   * Draws them below a height, and returns the height reached.
   *
   * @param clock the time of day at time 0; null to count from the due time
   */
  double draw(Svg svg, TimeAxis time, double above, String title, @Nullable LocalDateTime clock) {
    if (!title.isEmpty()) {
      svg.text("heavy", time.left(), above + 14, title);
    }
    double reached = title.isEmpty() ? above : above + 16;
    List<Frame> frames = new ArrayList<>();
    for (SignalPanel panel : panels) {
      Frame frame = panel.draw(svg, time, reached);
      frames.add(frame);
      reached = frame.bottom() + panel.footHeight();
    }
    Frame last = lines.draw(svg, time, reached);
    frames.add(last);
    double foot = last.bottom();
    for (TimeAxis.Tick tick :
        clock == null ? time.ticksFrom(shown.originNanos()) : time.ticksOn(clock)) {
      svg.line("tick", tick.x(), foot, tick.x(), foot + 4);
      if (tick.x() + 3.0 * tick.label().length() < time.right() + DemandPlot.MARGIN) {
        svg.text("small faint middle", tick.x(), foot + 16, tick.label());
      }
    }
    double origin = time.at(shown.originNanos());
    mark(svg, frames, "due-time", origin);
    svg.text("small end", origin + 2, foot + 30, shown.dueNanos == null ? "start ▴" : "due ▴");
    if (shown.dueNanos != null) {
      double deadline = time.at(shown.deadlineNanos());
      mark(svg, frames, "deadline-time", deadline);
      double x = Math.max(deadline - 3, origin + 3);
      if (x + DEADLINE_LABEL_WIDTH > time.right() + DemandPlot.MARGIN) {
        boolean besideDue = deadline - origin > DEADLINE_LABEL_WIDTH;
        svg.text("small alert end", deadline + 3, foot + (besideDue ? 30 : 42), "deadline ▴");
        return foot + (besideDue ? 36 : 48);
      }
      svg.text("small alert", x, foot + 30, "▴ deadline");
    }
    return foot + 36;
  }

  private static void mark(Svg svg, List<Frame> frames, String style, double x) {
    frames.forEach(frame -> svg.line(style, x, frame.top(), x, frame.bottom()));
  }
}
