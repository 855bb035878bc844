package org.divmon.internal.monitor.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.divmon.inference.Pfd;
import org.divmon.internal.monitor.plot.Svg;
import org.divmon.internal.monitor.plot.Svg.Outline;
import org.jspecify.annotations.Nullable;

/**
 * The system's posterior against the bounds. Heights are differences of the distribution function
 * over equal steps of log pfd, so that area is probability and a discrete posterior shows as
 * spikes. A worst case over many priors has no density, and is drawn as that function itself.
 */
final class DensityPlot {
  private static final int WIDTH = 680;
  private static final int LEFT = 40;
  private static final int RIGHT = 660;
  private static final int PLOT_HEIGHT = 150;
  private static final int ROW_HEIGHT = 14;
  private static final int MOST_LABELS = 12;
  private static final int STEPS = 310;
  private static final double TAIL = 0.002;

  private final boolean cumulative;
  private final LogAxis x;
  private final int top;
  private final int bottom;
  private final Svg svg;

  private DensityPlot(List<Pfd> curves, List<BoundMark> marks) {
    cumulative = curves.get(0).mean().isEmpty();
    double[] shown =
        DoubleStream.concat(
                marks.stream().mapToDouble(BoundMark::value),
                curves.stream()
                    .flatMapToDouble(
                        pfd -> DoubleStream.of(pfd.quantile(TAIL), pfd.quantile(1 - TAIL))))
            .filter(pfd -> pfd > 0)
            .toArray();
    int least = LogAxis.below(Arrays.stream(shown));
    int most = (int) Math.ceil(Math.log10(Arrays.stream(shown).max().orElse(1)) + 0.1);
    x = new LogAxis(least, Math.max(least + 1, Math.min(0, most)), LEFT, RIGHT);
    top = 6 + ROW_HEIGHT * Math.min(MOST_LABELS, marks.size());
    bottom = top + PLOT_HEIGHT;
    svg = new Svg(WIDTH, bottom + 36, "The posterior of the system's pfd against the bounds");
  }

  /**
   * Draws the plot.
   *
   * @param byDefault the default prior's posterior, if the rig file has another prior
   * @param upper the posterior's upper limit, up to which it is shaded
   */
  static String draw(
      Pfd posterior, @Nullable Pfd byDefault, BoundMark upper, List<BoundMark> bounds) {
    List<Pfd> curves = byDefault == null ? List.of(posterior) : List.of(posterior, byDefault);
    List<BoundMark> marks = new ArrayList<>(bounds);
    marks.add((int) bounds.stream().filter(bound -> bound.value() > upper.value()).count(), upper);
    DensityPlot plot = new DensityPlot(curves, marks);
    plot.axis();
    plot.curves(curves.stream().map(plot::heights).toList(), upper.value());
    plot.marks(marks);
    return plot.svg.markup();
  }

  private void axis() {
    for (int exponent : x.ticks()) {
      svg.line("grid", x.atExponent(exponent), top, x.atExponent(exponent), bottom);
      svg.text("muted middle", x.atExponent(exponent), bottom + 15, LogAxis.label(exponent));
    }
    svg.line("leader", LEFT, bottom, RIGHT, bottom);
    svg.text("muted middle", (LEFT + RIGHT) / 2.0, bottom + 32, "the system's pfd");
    svg.text("muted end", LEFT - 6, bottom + 4, "0");
    if (cumulative) {
      svg.text("muted end", LEFT - 6, top + 4, "1");
    }
  }

  private double[] heights(Pfd pfd) {
    double[] cdf =
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(
                step ->
                    pfd.cdf(
                        Math.pow(10, x.least() + (x.most() - x.least()) * (double) step / STEPS)))
            .toArray();
    return IntStream.range(0, STEPS)
        .mapToDouble(step -> cumulative ? cdf[step] : Math.max(0, cdf[step + 1] - cdf[step]))
        .toArray();
  }

  private void curves(List<double[]> curves, double upper) {
    double peak = curves.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    double scale = cumulative || peak == 0 ? PLOT_HEIGHT : 0.95 * PLOT_HEIGHT / peak;
    if (!cumulative) {
      svg.path(
          "band system",
          outline(curves.get(0), scale, x.at(upper)).to(x.at(upper), bottom).to(LEFT, bottom));
    }
    svg.path("upper system", outline(curves.get(0), scale, RIGHT));
    if (curves.size() > 1) {
      svg.path("by-default", outline(curves.get(1), scale, RIGHT));
    }
  }

  private Outline outline(double[] heights, double scale, double until) {
    Outline outline = new Outline().to(LEFT, bottom - scale * heights[0]);
    for (int step = 0; step < STEPS; step++) {
      double across = LEFT + (RIGHT - LEFT) * (step + 0.5) / STEPS;
      outline.to(Math.min(across, until), bottom - scale * heights[step]);
      if (across >= until) {
        break;
      }
    }
    return outline;
  }

  /**
   * Each label has a row of its own. Those of the right half point left and the others right, and
   * the outermost are highest, so that no line runs through a label of its own half.
   */
  private void marks(List<BoundMark> greatestFirst) {
    double middle = (LEFT + RIGHT) / 2.0;
    List<BoundMark> outermostFirst = new ArrayList<>(greatestFirst);
    outermostFirst.sort(
        (one, other) ->
            Double.compare(
                Math.abs(x.at(other.value()) - middle), Math.abs(x.at(one.value()) - middle)));
    for (int row = 0; row < outermostFirst.size(); row++) {
      BoundMark mark = outermostFirst.get(row);
      double across = x.at(mark.value());
      double rowTop = Math.min(top, 2.0 + row * ROW_HEIGHT);
      svg.line(mark.style(), across, rowTop, across, bottom);
      if (row < MOST_LABELS) {
        boolean leftwards = across > middle;
        svg.text(
            leftwards ? "end" : "",
            across + (leftwards ? -4 : 4),
            rowTop + 9,
            mark.name() + " " + mark.figure());
      }
    }
  }
}
