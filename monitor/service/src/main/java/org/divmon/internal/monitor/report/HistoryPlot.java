package org.divmon.internal.monitor.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.divmon.internal.monitor.assessment.Assessment.Estimate;
import org.divmon.internal.monitor.assessment.Assessment.Pfds;
import org.divmon.internal.monitor.plot.Svg;
import org.divmon.internal.monitor.plot.Svg.Outline;
import org.jspecify.annotations.Nullable;

/** The pfds against the number of demands, on log axes, as on the dashboard. */
final class HistoryPlot {
  private static final int WIDTH = 680;
  private static final int HEIGHT = 350;
  private static final int LEFT = 40;
  private static final int RIGHT = 555;
  private static final int TOP = 28;
  private static final int BOTTOM = 314;
  private static final int LABEL_HEIGHT = 28;
  private static final int HIGHEST_SIL = 4;

  record Point(long demands, Pfds pfd) {}

  private final List<Point> points;
  private final LogAxis x;
  private final LogAxis y;
  private final Svg svg = new Svg(WIDTH, HEIGHT, "The pfds against the number of demands");

  private HistoryPlot(List<Point> points, List<BoundMark> bounds) {
    this.points = points;
    DoubleStream estimates =
        points.stream()
            .flatMap(point -> Stream.of(point.pfd().a(), point.pfd().b(), point.pfd().system()))
            .flatMapToDouble(pfd -> DoubleStream.of(pfd.upper(), orZero(pfd.mean())));
    int lowest =
        LogAxis.below(
            DoubleStream.concat(estimates, bounds.stream().mapToDouble(BoundMark::value)));
    double demands = (double) points.get(points.size() - 1).demands();
    x = new LogAxis(0, (int) Math.max(1, Math.ceil(Math.log10(demands))), LEFT, RIGHT);
    y = new LogAxis(Math.min(-4, lowest), 0, BOTTOM, TOP);
  }

  /** Draws at least one point, in order of demands. */
  static String draw(List<Point> points, List<BoundMark> bounds) {
    HistoryPlot plot = new HistoryPlot(points, bounds);
    plot.silBands();
    plot.axes();
    plot.part("a", "Channel A", 1, Pfds::a);
    plot.part("b", "Channel B", 2, Pfds::b);
    plot.part("system", "System", 0, Pfds::system);
    plot.bounds(bounds);
    plot.silLabels();
    return plot.svg.markup();
  }

  /** In low-demand mode, SIL n is a pfd from 1e-(n+1) up to 1e-n (IEC 61508). */
  private void silBands() {
    for (int level = 1; level <= HIGHEST_SIL && -level > y.least(); level++) {
      svg.rect(
          level % 2 == 1 ? "sil odd" : "sil",
          LEFT,
          y.atExponent(-level),
          RIGHT,
          y.atExponent(-level - 1));
    }
  }

  /** Drawn last and on white, since a bound's line may run through one. */
  private void silLabels() {
    for (int level = 1; level <= HIGHEST_SIL && -level > y.least(); level++) {
      for (String style : List.of("halo", "muted")) {
        svg.text(style, LEFT + 5, y.atExponent(-level - 0.5) + 4, "SIL " + level);
      }
    }
  }

  private void axes() {
    for (int exponent : x.ticks()) {
      svg.line("grid", x.atExponent(exponent), TOP, x.atExponent(exponent), BOTTOM);
      svg.text("muted middle", x.atExponent(exponent), BOTTOM + 15, LogAxis.label(exponent));
    }
    for (int exponent : y.ticks()) {
      svg.line("grid", LEFT, y.atExponent(exponent), RIGHT, y.atExponent(exponent));
      svg.text("muted end", LEFT - 6, y.atExponent(exponent) + 4, LogAxis.label(exponent));
    }
    svg.text("muted middle", (LEFT + RIGHT) / 2.0, HEIGHT - 4, "demands");
    svg.text("muted end", LEFT - 6, 14, "pfd");
  }

  private void part(String style, String name, int place, Function<Pfds, Estimate> part) {
    Outline band = new Outline();
    Outline upper = new Outline();
    Outline mean = new Outline();
    for (Point point : points) {
      Estimate estimate = part.apply(point.pfd());
      band.to(across(point), y.at(estimate.upper()));
      upper.to(across(point), y.at(estimate.upper()));
      if (estimate.mean() != null) {
        mean.to(across(point), y.at(estimate.mean()));
      }
    }
    for (int i = points.size() - 1; i >= 0; i--) {
      band.to(across(points.get(i)), y.at(orZero(part.apply(points.get(i).pfd()).lower())));
    }
    svg.path("band " + style, band);
    svg.path("mean " + style, mean);
    svg.path("upper " + style, upper);
    Point last = points.get(points.size() - 1);
    svg.dot(style, across(last), y.at(part.apply(last.pfd()).upper()));

    double keyLeft = LEFT + 20 + 110.0 * place;
    svg.line("upper " + style, keyLeft, 10, keyLeft + 26, 10);
    svg.text("", keyLeft + 32, 14, name);
  }

  /** A bound with no room for a label is still drawn; the verdicts name them all. */
  private void bounds(List<BoundMark> bounds) {
    List<Double> labels =
        spread(
            bounds.stream()
                .limit((BOTTOM - TOP) / LABEL_HEIGHT + 1)
                .map(it -> y.at(it.value()))
                .toList());
    for (int i = 0; i < bounds.size(); i++) {
      BoundMark bound = bounds.get(i);
      double level = y.at(bound.value());
      svg.line(bound.style(), LEFT, level, RIGHT, level);
      if (i < labels.size()) {
        svg.line("leader", RIGHT, level, RIGHT + 12, labels.get(i));
        svg.text("strong", RIGHT + 15, labels.get(i) - 2, bound.name());
        svg.text("muted", RIGHT + 15, labels.get(i) + 10, bound.figure());
      }
    }
  }

  /** Moves rising positions apart until their labels neither overlap nor leave the plot. */
  private static List<Double> spread(List<Double> wanted) {
    List<Double> placed = new ArrayList<>(wanted);
    for (int i = 1; i < placed.size(); i++) {
      placed.set(i, Math.max(placed.get(i), placed.get(i - 1) + LABEL_HEIGHT));
    }
    double limit = BOTTOM;
    for (int i = placed.size() - 1; i >= 0; i--) {
      placed.set(i, Math.min(placed.get(i), limit));
      limit = placed.get(i) - LABEL_HEIGHT;
    }
    return placed;
  }

  private double across(Point point) {
    return x.at((double) point.demands());
  }

  private static double orZero(@Nullable Double value) {
    return Objects.requireNonNullElse(value, 0.0);
  }
}
