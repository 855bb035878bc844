package org.divmon.internal.cli.model;

import static org.divmon.internal.cli.model.ModelReport.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.monitor.assessment.Figures;
import org.divmon.model.faults.FaultList;
import org.divmon.model.faults.Improvement;
import org.divmon.model.faults.PfdDistribution;
import org.divmon.model.faults.Quantile;
import org.jspecify.annotations.Nullable;

/**
 * What a fault list implies.
 *
 * @param version under forced diversity, the channel with the higher mean
 * @param versionA null unless diversity is forced
 */
record FaultsReport(
    double confidence,
    Pfd version,
    Pfd system,
    @Nullable Double riskRatio,
    @Nullable Pfd versionA,
    @Nullable Pfd versionB,
    List<Entry> faults)
    implements ModelReport {

  private static final int MOST_OUTCOMES = 256;
  private static final int MOST_FAULTS_SHOWN = 20;

  /**
   * One distribution.
   *
   * @param perfect the probability of no fault, or for the system of no common fault
   * @param distribution null if there are too many values to list
   */
  record Pfd(
      double mean,
      double sd,
      double upper,
      double upperError,
      double normalUpper,
      double perfect,
      List<Quantile> quantiles,
      @Nullable List<Outcome> distribution) {

    static Pfd of(PfdDistribution pfd, double confidence) {
      List<Quantile> quantiles =
          pfd.quantiles(
              DoubleStream.of(0.5, 0.9, 0.99, 0.999, confidence).distinct().sorted().toArray());
      Quantile upper =
          quantiles.stream().filter(q -> q.confidence() == confidence).findFirst().orElseThrow();
      return new Pfd(
          pfd.mean(),
          pfd.sd(),
          upper.value(),
          upper.error(),
          upper.normal(),
          pfd.noFault(),
          quantiles,
          pfd.outcomes(MOST_OUTCOMES).map(Outcome::all).orElse(null));
    }
  }

  record Outcome(double pfd, double probability) {
    static List<Outcome> all(Map<Double, Double> outcomes) {
      return outcomes.entrySet().stream().map(e -> new Outcome(e.getKey(), e.getValue())).toList();
    }
  }

  /** One fault: its term of the system's mean, and what making it rarer does to the gain. */
  record Entry(
      String fault,
      double systemMean,
      @Json.LowerCase Improvement.Effect ifRarer,
      @Nullable Double turningPoint) {
    static Entry of(Improvement improvement) {
      return new Entry(
          improvement.fault().name(),
          improvement.fault().pBoth() * improvement.fault().q(),
          improvement.effect(),
          ModelReport.orNull(improvement.turningPoint()));
    }
  }

  static FaultsReport of(FaultList list, double confidence) {
    Pfd a = Pfd.of(list.versionA(), confidence);
    Pfd b = list.forced() ? Pfd.of(list.versionB(), confidence) : null;
    return new FaultsReport(
        confidence,
        b != null && b.mean > a.mean ? b : a,
        Pfd.of(list.system(), confidence),
        ModelReport.orNull(list.riskRatio()),
        b == null ? null : a,
        b,
        list.improvements().stream().map(Entry::of).toList());
  }

  @Override
  public void write(TextPage page) {
    List<Pfd> columns =
        versionA == null || versionB == null
            ? List.of(version, system)
            : List.of(versionA, versionB, system);
    page.paragraph(
        Figures.count(faults.size(), "possible fault")
            + ". The pfd over all that might have been built:");
    page.gap();
    page.row(
        columns.size() == 2
            ? new String[] {"", "Version", "Pair"}
            : new String[] {"", "Version A", "Version B", "Pair"});
    row(page, "mean", columns, pfd -> figure(pfd.mean));
    row(page, "standard deviation", columns, pfd -> figure(pfd.sd));
    row(
        page,
        "no fault (pair: none in common)",
        columns,
        pfd -> Figures.percentDown(pfd.perfect, 4));
    for (int i = 0; i < system.quantiles.size(); i++) {
      int level = i;
      String name = Figures.percent(system.quantiles.get(i).confidence()) + " quantile";
      row(page, name, columns, pfd -> Figures.up(pfd.quantiles.get(level).value()));
      row(
          page,
          "  normal approximation",
          columns,
          pfd -> figure(pfd.quantiles.get(level).normal()));
    }
    page.table("l" + "r".repeat(columns.size()));
    double error =
        columns.stream()
            .flatMap(pfd -> pfd.quantiles.stream())
            .mapToDouble(q -> q.error() == 0 ? 0 : q.error() / q.value())
            .max()
            .orElse(0);
    page.indented(
        error == 0
            ? "The quantiles are exact."
            : "The quantiles come from a grid. None is too low, or too high by more than "
                + Figures.up(100 * error)
                + "%.");
    page.gap();
    page.paragraph(
        "Risk ratio, P(a common fault) / P(any fault in a "
            + (columns.size() == 2 ? "version" : "version of the cleaner channel")
            + "): "
            + figure(riskRatio));
    writeFaults(page);
  }

  private void writeFaults(TextPage page) {
    page.gap();
    page.row("Fault", "Share of the pair's mean", "Making it rarer", "Turns at p");
    faults.stream()
        .sorted(Comparator.comparingDouble(Entry::systemMean).reversed())
        .limit(MOST_FAULTS_SHOWN)
        .forEach(
            entry ->
                page.row(
                    entry.fault,
                    system.mean == 0 ? "-" : ModelReport.percent(entry.systemMean / system.mean),
                    switch (entry.ifRarer) {
                      case RAISES_GAIN -> "raises the gain";
                      case LOWERS_GAIN -> "lowers the gain";
                      case NONE -> "leaves the gain";
                    },
                    figure(entry.turningPoint)));
    page.table("lrlr");
    if (faults.size() > MOST_FAULTS_SHOWN) {
      page.indented(
          "--json lists the other "
              + Figures.count(faults.size() - MOST_FAULTS_SHOWN, "fault")
              + ".");
    }
    page.gap();
    page.paragraph(
        "The gain from diversity rises as the risk ratio falls. Making a fault rarer never makes the pair worse"
            + (versionA == null
                ? ", and making all rarer in proportion never lowers the gain. "
                : ". ")
            + "Assumed: faults arise independently, and their failure regions do not overlap.");
  }

  private static void row(
      TextPage page, String label, List<Pfd> columns, Function<Pfd, String> cell) {
    page.row(Stream.concat(Stream.of(label), columns.stream().map(cell)).toArray(String[]::new));
  }
}
