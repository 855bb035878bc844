package org.divmon.internal.monitor.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.monitor.plot.Recorded.B_ALONE;
import static org.divmon.internal.monitor.plot.Recorded.MS;
import static org.divmon.internal.monitor.plot.Recorded.RIG;
import static org.divmon.internal.monitor.plot.Recorded.live;
import static org.divmon.internal.monitor.plot.Recorded.missedByA;
import static org.divmon.internal.monitor.plot.Recorded.pressure;

import java.io.IOException;
import java.io.StringReader;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.plot.DemandPlot.Width;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

class DemandPlotTest {
  private static final List<ChannelScan> STUCK = pressure(-300, 300, at -> 6);
  private static final List<ChannelScan> STEP = pressure(-300, 300, at -> at < 0 ? 6 : 12);

  @Test
  void drawsEachReadingAndTheSetpointAtTheirValuesAndTimes() {
    Drawing plot = draw(missedByA("high"), live(STUCK, STEP, Side.B));

    assertThat(plot.texts())
        .contains("Channel A failed", "pressure (bar)", "high: ≥ 10 bar", "missed it")
        .contains("fell due on B's readings", "tripped after 2 ms", "opened after 12 ms")
        .noneMatch(text -> text.contains("flow") || text.equals("true value"));
    assertThat(plot.points("reading-a", 0))
        .allSatisfy(point -> assertThat(point.y()).isCloseTo(plot.height("6"), within(0.2)));
    assertThat(plot.points("setpoint", 0).get(0).y()).isCloseTo(plot.height("10"), within(0.2));
    Point step =
        plot.points("reading-b", 0).stream()
            .filter(point -> Math.abs(point.y() - plot.height("12")) < 0.2)
            .findFirst()
            .orElseThrow();
    assertThat(step.x()).isCloseTo(plot.across("0"), within(0.5));
    assertThat(plot.marks("due-time").get(0)).isCloseTo(plot.across("0"), within(0.2));
    assertThat(plot.marks("deadline-time").get(0)).isCloseTo(plot.across("100 ms"), within(0.2));
  }

  @Test
  void drawsARateAgainstItsLimit() {
    List<ChannelScan> burst = pressure(-400, 300, at -> at < 0 ? 8 : 2);

    Drawing plot = draw(missedByA("burst"), live(STUCK, burst, null));

    // 6 bar in 200 ms is 30 bar a second.
    assertThat(plot.texts())
        .contains("pressure (bar)", "Rate of pressure over 200 ms (bar/s)", "burst: ≤ -20 bar/s");
    assertThat(plot.points("reading-b", 1).stream().mapToDouble(Point::y).max().orElseThrow())
        .isCloseTo(plot.height("-30"), within(0.2));
    assertThat(plot.points("setpoint", 0).get(0).y()).isCloseTo(plot.height("-20"), within(0.2));
  }

  @Test
  void addsTheFunctionThatALateChannelReallyTrippedOnWithItsPermissive() {
    List<ChannelScan> a = pressure(-1000, 20_000, at -> 6);
    a.add(
        new ChannelScan(
            20_000 * MS, new int[] {600, 5, 1}, true, true, BitSet.valueOf(new long[] {4})));
    Demand late =
        new Demand(
            "7",
            0,
            "high",
            Answer.LATE,
            Answer.TRIPPED,
            Outcome.A_ONLY,
            false,
            Set.of(),
            20_000 * MS,
            2 * MS,
            B_ALONE);

    assertThat(draw(late, live(a, STEP, null)).texts())
        .contains("late, after 20 s, on dry", "flow (l/min)", "heater (arms dry: while closed)");
  }

  @Test
  void neverMakesALateTripOrATripOnALaterRiseLookLikeAnAnswerInTime() {
    List<Edge> lines = new ArrayList<>(B_ALONE);
    lines.add(new Edge(160 * MS, false, false, true, true));
    lines.add(new Edge(200 * MS, true, true, true, true));
    Demand justLate =
        new Demand(
            "7",
            0,
            "high",
            Answer.LATE,
            Answer.TRIPPED,
            Outcome.A_ONLY,
            false,
            Set.of(),
            100 * MS + 1,
            2 * MS,
            B_ALONE);

    assertThat(draw(justLate, null).texts()).contains("late, after 100.1 ms");
    assertThat(
            draw(missedByA("high"), new Capture(STUCK, STEP, List.of(), null, lines, null)).texts())
        .contains("missed it; next tripped after 200 ms");
    Finding dispute = new Finding.Dispute("d", 0, "high", Side.B, Outcome.A_ONLY, "", lines);
    assertThat(draw(dispute, new Capture(STUCK, STEP, List.of(), null, lines, null)).texts())
        .contains("stayed clear; next tripped after 200 ms");
  }

  @Test
  void findsTheDueFunctionInTheReadingsOfARigWithoutClassLines() {
    assertThat(draw(missedByA(null), live(STUCK, STEP, null)).texts())
        .contains("high: ≥ 10 bar")
        .noneMatch(text -> text.contains("flow"));
  }

  @Test
  void keepsALonePeakOfALongCaptureAndTheDeadlineReadable() {
    Random noise = new Random(1);
    List<ChannelScan> hour =
        pressure(
            -3_600_000, 300, at -> at == -1_234_560 ? 20 : at < 0 ? 6 + noise.nextDouble() : 12);

    String svg = DemandPlot.svg(RIG, missedByA("high"), live(STUCK, hour, null), Width.WIDE);

    Drawing plot = new Drawing(svg);
    assertThat(svg.length()).isLessThan(100_000);
    assertThat(plot.points("reading-b", 0).stream().mapToDouble(Point::y).min().orElseThrow())
        .isCloseTo(plot.height("20"), within(0.2));
    assertThat(plot.marks("deadline-time").get(2) - plot.marks("due-time").get(2))
        .isGreaterThan(100);
  }

  @Test
  void leavesGapsForBadAndMissingReadings() {
    List<ChannelScan> a = pressure(-300, 300, at -> at >= -200 && at < -100 ? Double.NaN : 6);
    List<ChannelScan> b = new ArrayList<>(STEP);
    b.removeIf(scan -> scan.nanos() >= 100 * MS && scan.nanos() < 200 * MS);

    Drawing plot = draw(missedByA("high"), live(a, b, null));

    assertThat(plot.texts()).contains("A: bad readings; B: missing readings");
    List<Point> line = plot.points("reading-a", 0);
    assertThat(line).extracting(Point::starts).containsExactly(true, false, true, false);
    assertThat(line.get(1).x()).isCloseTo(plot.across("-200 ms"), within(1.0));
    assertThat(line.get(2).x()).isCloseTo(plot.across("-100 ms"), within(1.0));
    assertThat(plot.points("reading-b", 0)).filteredOn(Point::starts).hasSize(2);
  }

  @Test
  void givesClockTimesAcrossMidnight() {
    LocalDateTime clock = LocalDateTime.parse("2025-10-31T23:59:59.950");

    Drawing plot =
        draw(missedByA("high"), new Capture(STUCK, STEP, List.of(), null, B_ALONE, clock));

    assertThat(plot.texts())
        .containsSubsequence("Trip", "23:59:59.950", "Deadline", "00:00:00.050")
        .containsSubsequence("Channel B", "23:59:59.952", "Relay", "23:59:59.962");
    assertThat(plot.marks("deadline-time").get(0))
        .isCloseTo((plot.across("00:00:00.0") + plot.across("00:00:00.1")) / 2, within(0.2));
  }

  @Test
  void timesADisagreementFromItsDemandsMarker() {
    List<Edge> lines =
        List.of(
            new Edge(-31 * MS, false, false, false, false),
            new Edge(-30 * MS, true, false, false, false),
            new Edge(0, true, false, true, false),
            new Edge(110 * MS, true, false, true, false));

    assertThat(draw(new Disagreement("d", 0, Side.B, "7", "high", lines), null).texts())
        .contains("Disagreement: only channel B tripped", "tripped after 30 ms")
        .contains("was not seen to trip", "was not seen to open");
  }

  @Test
  void saysWhatWasNotKept() {
    Unknown unknown = new Unknown("u", 0, null, Unknown.Cause.SEQUENCE_GAP, 1, "");

    assertThat(draw(missedByA("high"), null).texts()).contains("No readings were kept.", "Relay");
    assertThat(draw(unknown, null).texts())
        .contains("Unknown demand", "No readings were kept, and no lines.")
        .doesNotContain("Channel A");
  }

  @Test
  void claimsNothingOfLinesThatWereNotRecorded() {
    Unknown unknown = new Unknown("u", 0, "high", Unknown.Cause.VOTER_ABSENT, 1, "");
    Capture readings = new Capture(STUCK, STEP, List.of(), Side.B, List.of(), null);

    assertThat(DemandPage.html(RIG, unknown, readings, List.of()))
        .contains("pressure (bar)", "Lines (not recorded)")
        .doesNotContain("not trip", "tripped");
  }

  @Test
  void escapesNames() {
    Rig rig =
        RigFile.parse(
                """
                name = "<i>&"
                signal."<b>".range = [0, 16]
                signal."<b>".unit = "\\"%s]]>"
                trip."</svg>" = {signal = "<b>", above = 10}
                """)
            .rig();
    List<ChannelScan> scans = Recorded.scans(rig, -100, 200, at -> new double[] {11});
    Finding finding = missedByA("</svg>").at("\0", 0);

    Drawing plot =
        new Drawing(DemandPlot.svg(rig, finding, live(scans, scans, null), Width.NARROW));

    assertThat(plot.texts()).contains("<b> (\"%s]]>)", "</svg>: ≥ 10 \"%s]]>");
  }

  private static Drawing draw(Finding finding, @Nullable Capture capture) {
    return new Drawing(DemandPlot.svg(RIG, finding, capture, Width.WIDE));
  }

  private record Point(boolean starts, double x, double y) {}

  /** Reads a drawing as a person would: positions are compared with those of the axes' labels. */
  private static final class Drawing {
    private final List<Element> elements = new ArrayList<>();

    Drawing(String svg) {
      try {
        NodeList all =
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName("*");
        IntStream.range(0, all.getLength()).forEach(at -> elements.add((Element) all.item(at)));
      } catch (IOException | ParserConfigurationException | SAXException notXml) {
        throw new AssertionError(svg, notXml);
      }
    }

    List<String> texts() {
      return elements.stream()
          .filter(element -> element.getTagName().equals("text"))
          .map(Element::getTextContent)
          .toList();
    }

    /** The height of a value's label, whose baseline is 4 below its middle. */
    double height(String label) {
      return Double.parseDouble(label("end", label).getAttribute("y")) - 4;
    }

    double across(String label) {
      return Double.parseDouble(label("middle", label).getAttribute("x"));
    }

    /** The points of a line, by its place among those of its style. The legend has the first. */
    List<Point> points(String style, int place) {
      return paths(style).get(place + 1);
    }

    List<Double> marks(String style) {
      return paths(style).stream().map(points -> points.get(0).x()).toList();
    }

    private List<List<Point>> paths(String style) {
      return elements.stream()
          .filter(element -> element.getAttribute("class").equals(style))
          .map(
              path ->
                  Pattern.compile("([ML])([-\\d.]+) ([-\\d.]+)")
                      .matcher(path.getAttribute("d"))
                      .results()
                      .map(
                          step ->
                              new Point(
                                  step.group(1).equals("M"),
                                  Double.parseDouble(step.group(2)),
                                  Double.parseDouble(step.group(3))))
                      .toList())
          .toList();
    }

    private Element label(String anchor, String text) {
      return elements.stream()
          .filter(
              it -> it.getAttribute("class").endsWith(anchor) && it.getTextContent().equals(text))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no label " + text + " in " + texts()));
    }
  }
}
