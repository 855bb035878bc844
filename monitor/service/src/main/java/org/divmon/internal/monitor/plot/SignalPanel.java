package org.divmon.internal.monitor.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.monitor.assessment.Figures;

/** One quantity against its setpoints: the true value, and what each channel read. */
final class SignalPanel {
  private static final int CAPTION_HEIGHT = 22;
  private static final int ANALOGUE_HEIGHT = 104;
  private static final int CONTACT_HEIGHT = 36;
  private static final int LABEL_HEIGHT = 13;

  /** The least share of a signal's range that a panel spans, so that noise looks small. */
  private static final double LEAST_SPAN = 0.02;

  private final Quantity quantity;
  private final Signal signal;
  private final String unit;
  private final boolean anyPlant;
  private final Series plant;
  private final Series a;
  private final Series b;

  SignalPanel(PlottedFinding shown, Quantity quantity) {
    this.quantity = quantity;
    signal = shown.rig.signals().get(quantity.signal());
    unit = quantity.unit(shown.rig);
    anyPlant = !shown.plant.isEmpty();
    plant = quantity.of(shown.plant);
    a = quantity.of(shown.readings(Side.A));
    b = quantity.of(shown.readings(Side.B));
  }

  /** Draws it below a height, and returns the frame of its data. */
  Frame draw(Svg svg, TimeAxis time, double above) {
    double top = above + CAPTION_HEIGHT;
    Frame frame = new Frame(time, top, top + (signal.contact() ? CONTACT_HEIGHT : ANALOGUE_HEIGHT));
    Series truth = plant.between(time.fromNanos(), time.untilNanos());
    Series readA = a.between(time.fromNanos(), time.untilNanos());
    Series readB = b.between(time.fromNanos(), time.untilNanos());
    frame.draw(svg, caption());
    LinearAxis values =
        signal.contact() ? contactAxis(svg, frame) : axis(svg, frame, List.of(truth, readA, readB));
    if (anyPlant) {
      svg.path("true-value", StepLine.of(truth, time, values));
    }
    svg.path("reading-b", StepLine.of(readB, time, values));
    svg.path("reading-a", StepLine.of(readA, time, values));
    if (!signal.contact()) {
      setpoints(svg, frame, values);
    }
    if (!quantity.rate()) {
      ReadingGaps.draw(svg, frame, readA, readB);
    }
    return frame;
  }

  private String caption() {
    String name = Svg.shortened(signal.name(), 28);
    if (signal.contact()) {
      return name
          + quantity.setpoints().stream()
              .map(setpoint -> " (" + setpoint.label("") + ")")
              .collect(Collectors.joining());
    }
    return (quantity.rate()
            ? "Rate of " + name + " over " + FindingWords.duration(quantity.windowNanos())
            : name)
        + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  private static LinearAxis contactAxis(Svg svg, Frame frame) {
    LinearAxis values = new LinearAxis(0, 1, frame.bottom() - 9, frame.top() + 8);
    frame.label(svg, values.at(0), "open");
    frame.label(svg, values.at(1), "closed");
    return values;
  }

  private LinearAxis axis(Svg svg, Frame frame, List<Series> all) {
    DoubleSummaryStatistics range =
        all.stream().flatMapToDouble(Series::values).summaryStatistics();
    quantity.setpoints().forEach(setpoint -> range.accept(setpoint.level()));
    if (range.getCount() == 0) {
      range.accept(signal.low());
      range.accept(signal.high());
    }
    double full =
        (signal.high() - signal.low()) * (quantity.rate() ? 1e9 / quantity.windowNanos() : 1);
    double least = range.getMin();
    double most = range.getMax();
    double leastSpan =
        quantity.rate() ? Math.max(Math.abs(least), Math.abs(most)) / 4 : full * LEAST_SPAN;
    double spare = Math.max(0, Math.max(leastSpan, full * 1e-6) - (most - least)) / 2;
    LinearAxis tight =
        new LinearAxis(least - spare, most + spare, frame.bottom() - 17, frame.top() + 17);
    double margin = (tight.most() - tight.least()) * 13 / (tight.from() - tight.to());
    LinearAxis values =
        new LinearAxis(
            tight.least() - margin, tight.most() + margin, frame.bottom() - 4, frame.top() + 4);
    for (BigDecimal tick : values.ticks(values.step(18))) {
      double y = values.at(tick.doubleValue());
      svg.line("rule", frame.time().left(), y, frame.time().right(), y);
      String plain = tick.toPlainString();
      frame.label(
          svg,
          y,
          plain.length() > 7 && tick.precision() < 4 ? Figures.exact(tick.doubleValue()) : plain);
    }
    return values;
  }

  /** Each label goes on the side of its line that trips, which is empty before a demand. */
  private void setpoints(Svg svg, Frame frame, LinearAxis values) {
    TimeAxis time = frame.time();
    List<Double> taken = new ArrayList<>();
    for (Quantity.Setpoint setpoint : quantity.setpoints()) {
      double y = values.at(setpoint.level());
      svg.line("setpoint", time.left(), y, time.right(), y);
      double dueY = values.at(setpoint.dueLevel());
      if (Math.abs(dueY - y) > LABEL_HEIGHT && dueY > frame.top() && dueY < frame.bottom()) {
        svg.line("tolerance", time.left(), dueY, time.right(), dueY);
      }
      double baseline = setpoint.upwards() ? y - 4 : y + 12;
      while (crowded(taken, baseline)) {
        baseline += y > (frame.top() + frame.bottom()) / 2 ? -LABEL_HEIGHT : LABEL_HEIGHT;
      }
      taken.add(baseline);
      svg.text("small outlined", time.left() + 4, baseline, frame.fitted(setpoint.label(unit)));
    }
  }

  private static boolean crowded(List<Double> taken, double baseline) {
    return taken.stream().anyMatch(other -> Math.abs(other - baseline) < LABEL_HEIGHT - 1);
  }
}
