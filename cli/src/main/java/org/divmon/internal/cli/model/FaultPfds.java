package org.divmon.internal.cli.model;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.divmon.model.faults.Compliance;
import org.divmon.model.faults.FaultModel;
import org.divmon.model.faults.PfdDistribution;
import org.divmon.model.faults.Quantile;
import org.jspecify.annotations.Nullable;

/**
 * The pfds of versions and pairs, for one set of probabilities of faults.
 *
 * @param version under forced diversity, the channel with the higher mean
 * @param versionA null unless diversity is forced
 */
record FaultPfds(
    PfdFigures version,
    PfdFigures system,
    @Nullable Double riskRatio,
    @Nullable PfdFigures versionA,
    @Nullable PfdFigures versionB) {

  private static final int MOST_OUTCOMES = 256;

  /**
   * One distribution.
   *
   * @param perfect the probability of no fault, or for the system of no common fault; with a matrix
   *     of regions, of a pfd of 0
   * @param distribution null if there are too many values to list
   */
  record PfdFigures(
      double mean,
      double sd,
      double upper,
      double upperError,
      double normalUpper,
      double perfect,
      boolean sampled,
      List<Compliance> requirements,
      List<Quantile> quantiles,
      @Nullable List<Outcome> distribution) {

    static PfdFigures of(PfdDistribution pfd, double confidence, List<Double> requirements) {
      List<Compliance> compliance = requirements.stream().map(pfd::compliance).toList();
      List<Quantile> quantiles =
          pfd.quantiles(
              DoubleStream.of(0.5, 0.9, 0.99, 0.999, confidence).distinct().sorted().toArray());
      Quantile upper =
          quantiles.stream().filter(q -> q.confidence() == confidence).findFirst().orElseThrow();
      return new PfdFigures(
          pfd.mean(),
          pfd.sd(),
          upper.value(),
          upper.error(),
          upper.normal(),
          pfd.noFault(),
          pfd.isSampled(),
          compliance,
          quantiles,
          pfd.outcomes(MOST_OUTCOMES).map(Outcome::all).orElse(null));
    }
  }

  record Outcome(double pfd, double probability) {
    static List<Outcome> all(Map<Double, Double> outcomes) {
      return outcomes.entrySet().stream().map(e -> new Outcome(e.getKey(), e.getValue())).toList();
    }
  }

  static FaultPfds of(
      FaultModel model, boolean forced, double confidence, List<Double> requirements) {
    PfdFigures a = PfdFigures.of(model.versionA(), confidence, requirements);
    PfdFigures b = forced ? PfdFigures.of(model.versionB(), confidence, requirements) : null;
    return new FaultPfds(
        b != null && b.mean > a.mean ? b : a,
        PfdFigures.of(model.system(), confidence, requirements),
        ModelReport.orNull(model.riskRatio()),
        b == null ? null : a,
        b);
  }

  /** The version, or each version under forced diversity, and then the pair. */
  List<PfdFigures> columns() {
    return versionA == null || versionB == null
        ? List.of(version, system)
        : List.of(versionA, versionB, system);
  }

  List<String> headings() {
    return versionA == null
        ? List.of("Version", "Pair")
        : List.of("Version A", "Version B", "Pair");
  }
}
