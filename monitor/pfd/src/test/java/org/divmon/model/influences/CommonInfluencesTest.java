package org.divmon.model.influences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.testing.Close.assertClose;

import java.util.List;
import org.divmon.model.Profile;
import org.divmon.model.influences.CommonInfluences.Decomposition;
import org.divmon.model.influences.CommonInfluences.Demand;
import org.junit.jupiter.api.Test;

class CommonInfluencesTest {
  private static final Profile FAIR = Profile.of(0.5, 0.5);
  private static final Profile ONE = Profile.of(1);
  private static final CommonInfluences MAIN =
      CommonInfluences.of(
          Profile.of(0.5, 0.3, 0.2),
          List.of(Profile.of(0.7, 0.3), Profile.of(0.6, 0.4)),
          new double[][] {
            {0.01, 0.02, 0.10}, {0.02, 0.05, 0.20}, {0.03, 0.04, 0.15}, {0.06, 0.08, 0.30}
          },
          new double[][] {
            {0.04, 0.01, 0.02}, {0.02, 0.01, 0.01}, {0.10, 0.03, 0.05}, {0.05, 0.02, 0.03}
          });

  private static void assertPairs(CommonInfluences model, double qab, double qaa, double qbb) {
    PairMeans pairs = model.pairs();
    assertClose(List.of(pairs.qab(), pairs.qaa(), pairs.qbb()), qab, qaa, qbb);
  }

  private static CommonInfluences isolated(double[] a, double[] b) {
    return CommonInfluences.of(FAIR, List.of(), new double[][] {a}, new double[][] {b});
  }

  @Test
  void averagesAndDecomposition() {
    assertClose(MAIN.qa(), 0.05516);
    assertClose(MAIN.qb(), 0.0324);
    assertClose(MAIN.demands().stream().map(Demand::a).toList(), 0.0224, 0.0392, 0.161);
    assertClose(MAIN.demands().stream().map(Demand::b).toList(), 0.0464, 0.0148, 0.0238);
    assertClose(MAIN.demands().stream().map(Demand::both).toList(), 0.00118, 0.000632, 0.00383);
    assertClose(
        MAIN.demands().stream().map(Demand::coupling).toList(), 0.00014064, 0.00005184, -0.0000018);
    Decomposition terms = MAIN.decomposition();
    assertClose(
        List.of(terms.independence(), terms.demandVariation(), terms.coupling()),
        0.001787184,
        -0.000327096,
        0.000085512);
    assertClose(MAIN.pairs().geometricBound(), 0.003426311743);
    assertThat(MAIN.pairs().diversificationApplies()).isFalse();
  }

  @Test
  void decouplingGainsForOneInfluenceAndLosesForTheOther() {
    assertPairs(MAIN, 0.0015456, 0.0070012, 0.0016768);
    assertPairs(MAIN.decoupled(0), 0.00132552, 0.00664, 0.00136516);
    assertPairs(MAIN.decoupled(1), 0.00170184, 0.00622048, 0.00154192);
    assertPairs(MAIN.decoupled(1).decoupled(0), 0.001460088, 0.005896072, 0.00125548);
    assertClose(MAIN.gain(0), 0.00022008);
    assertClose(MAIN.gain(1), -0.00015624);
    assertThat(MAIN.preference(0)).isEqualTo(Preference.DECOUPLE);
    assertThat(MAIN.preference(1)).isEqualTo(Preference.SHARE);
    assertThat(MAIN.decoupled(0).preference(0)).isEqualTo(Preference.INDIFFERENT);
  }

  @Test
  void decouplingEverythingGivesLittlewoodAndMiller() {
    CommonInfluences model = MAIN.decoupled(0).decoupled(1);
    PairMeans pairs = model.pairs();
    assertClose(pairs.qaa() - model.qa() * model.qa(), 0.0028534464);
    assertClose(pairs.qaa() / model.qa(), 0.1068903553);
    assertClose(pairs.qab() / model.qb(), 0.04506444444);
    assertClose(pairs.sharedChoice(), 0.003575776);
    assertClose(pairs.independentChoice(), 0.002517932);
    assertPairs(isolated(new double[] {0.2, 0.1}, new double[] {0.4, 0.2}), 0.05, 0.025, 0.1);
  }

  @Test
  void fixingTheInfluencesCanBeWorse() {
    assertClose(MAIN.given(0, 1).given(1, 1).pairs().qaa(), 0.02172);
  }

  @Test
  void equalAveragesAreNotMirrored() {
    double[][] rising = {{0.1}, {0.3}};
    CommonInfluences opposed =
        CommonInfluences.of(ONE, List.of(FAIR), rising, new double[][] {{0.3}, {0.1}});
    assertThat(opposed.mirrored()).isFalse();
    assertClose(opposed.pairs().qab(), 0.03);
    assertClose(opposed.decoupled(0).pairs().qab(), 0.04);
    assertThat(CommonInfluences.of(ONE, List.of(FAIR), rising, rising).preference(0))
        .isEqualTo(Preference.DECOUPLE_MIRRORED);
  }

  @Test
  void theCovarianceConditionNeedsNoMonotonicity() {
    CommonInfluences lemma =
        CommonInfluences.of(
            ONE,
            List.of(Profile.of(0.2, 0.3, 0.5)),
            new double[][] {{0.3}, {0.4}, {0.1}},
            new double[][] {{0.5}, {0.2}, {0.1}});
    assertClose(lemma.gain(0), 0.0107);
    assertThat(lemma.preference(0)).isEqualTo(Preference.DECOUPLE);
  }

  @Test
  void covariancesOfBothSignsAllowNoConclusion() {
    CommonInfluences mixed =
        CommonInfluences.of(
            FAIR,
            List.of(FAIR),
            new double[][] {{0.1, 0.1}, {0.3, 0.3}},
            new double[][] {{0.1, 0.2}, {0.5, 0.1}});
    assertThat(mixed.gain(0)).isPositive();
    assertThat(mixed.preference(0)).isEqualTo(Preference.NO_CONCLUSION);
  }

  @Test
  void diversificationAppliesWithEqualHomogeneousPairs() {
    CommonInfluences model =
        CommonInfluences.of(
            FAIR,
            List.of(FAIR),
            new double[][] {{0.1, 0.2}, {0.3, 0.4}},
            new double[][] {{0.2, 0.1}, {0.4, 0.3}});
    assertPairs(model, 0.07, 0.075, 0.075);
    assertThat(model.pairs().diversificationApplies()).isTrue();
  }

  @Test
  void diversifyingASecondTimeCanLose() {
    double[] u = {0.2, 0.1};
    CommonInfluences sharedAlgorithm = isolated(u, new double[] {0.1, 0.2});
    assertClose(sharedAlgorithm.pairs().qab(), 0.02);
    assertClose(sharedAlgorithm.decomposition().demandVariation(), -0.0025);
    assertClose(isolated(u, u).pairs().qab(), 0.025);
  }

  @Test
  void copyingOneOfTwoDependentInfluencesCanLose() {
    // Two influences that are always equal are one, under which the difficulty is always 0.1.
    double[][] equal = {{0.1}, {0.1}};
    assertClose(CommonInfluences.of(ONE, List.of(FAIR), equal, equal).pairs().qab(), 0.01);
    double[][] table = {{0.1}, {0.3}, {0.3}, {0.1}};
    assertClose(
        CommonInfluences.of(ONE, List.of(FAIR, FAIR), table, table).decoupled(0).pairs().qab(),
        0.04);
  }

  @Test
  void aTableOfTheWrongShapeIsRefused() {
    double[][] oneRow = {{0.1}};
    assertThatThrownBy(() -> CommonInfluences.of(ONE, List.of(FAIR), oneRow, oneRow))
        .hasMessageContaining("each of the 2 combinations");
  }
}
