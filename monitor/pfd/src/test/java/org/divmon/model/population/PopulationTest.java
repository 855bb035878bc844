package org.divmon.model.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;

class PopulationTest {
  private static final Architecture ONE_OF_THREE = new Architecture(1, 3, List.of());
  private static final Architecture TWO_OF_THREE = new Architecture(2, 3, List.of());

  private static BitSet failing(int... versions) {
    BitSet set = new BitSet();
    IntStream.of(versions).forEach(set::set);
    return set;
  }

  private static Population tableOne() {
    FailureMatrix matrix =
        new FailureMatrix(
            List.of(
                new Version("1", "", 0.1),
                new Version("2", "", 0.2),
                new Version("3", "", 0.4),
                new Version("4", "", 0.3)),
            List.of(ONE_OF_THREE, TWO_OF_THREE));
    matrix.add(0.99, failing());
    matrix.add(0.001, failing(0));
    matrix.add(0.004, failing(1, 2));
    matrix.add(0.0045, failing(0, 1, 2));
    matrix.add(0.0005, failing(3));
    return matrix.population();
  }

  @Test
  void theReviewsTableOne() {
    Population population = tableOne();
    assertClose(population.pfd1(), 0.0058);
    assertClose(population.pfd2(), 0.0037);
    assertClose(population.pfd1() * population.pfd1(), 3.364e-5);
    assertClose(population.pfd(ONE_OF_THREE), 0.002422);
    assertClose(population.pfd(TWO_OF_THREE), 0.006256);
    assertThat(population.independence()).isEmpty();
  }

  @Test
  void actualPairsCountWithTheirWeights() {
    // Of the weight 0.35 of all pairs, 0.21 never fail together, 0.06 have 0.0045 and 0.08 have
    // 0.0085.
    PairSpread spread = tableOne().spread().orElseThrow();
    assertClose(spread.mean(), (0.06 * 0.0045 + 0.08 * 0.0085) / 0.35);
    assertClose(spread.worseThanIndependence(), 0.4);
    assertThat(spread.quantile(0.6)).isZero();
    assertClose(spread.quantile(0.7), 0.0045);
    assertClose(spread.quantile(0.9), 0.0085);
    assertThat(List.of(spread.worst().a(), spread.worst().b())).containsExactly(1, 2);
    assertThat(spread.best().pfd()).isZero();
  }

  @Test
  void oneChannelFromEachMethodologyBeatsRepeatingOne() {
    // A hundred versions to a group give these difficulties exactly.
    int[][] percents = {{5, 20, 10}, {40, 10, 2}, {10, 10, 30}};
    double[] profile = {0.2, 0.3, 0.5};
    List<Version> versions =
        IntStream.range(0, 300).mapToObj(i -> new Version("v" + i, "g" + i / 100, 1)).toList();
    Architecture mixed = new Architecture(1, 3, List.of("g0", "g1", "g2"));
    FailureMatrix matrix = new FailureMatrix(versions, List.of(mixed));
    for (int demand = 0; demand < 3; demand++) {
      BitSet failed = new BitSet();
      for (int group = 0; group < 3; group++) {
        failed.set(100 * group, 100 * group + percents[group][demand]);
      }
      matrix.add(profile[demand], failed);
    }
    Population population = matrix.population();
    assertClose(population.pfd1("g1"), 0.12);
    assertClose(population.pfd2("g1", "g1"), 0.0352);
    assertClose(population.pfd2("g0", "g1"), 0.011);
    assertClose(population.pfd(mixed), 0.0013);
    assertClose(population.assignment().orElseThrow().forced(), 0.0013);
    assertClose(population.assignment().orElseThrow().unforced(), 0.003891380952);
    assertThatThrownBy(() -> matrix.add(1, failing())).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void oneDeployedPair() {
    PairOutcomes pair = new PairOutcomes(0.993, 0.002, 0.004, 0.001);
    assertClose(pair.pfdA(), 0.003);
    assertClose(pair.pfdB(), 0.005);
    assertClose(pair.covariance(), 0.000985);
  }

  @Test
  void theExactTestDiffersFromTheNormalOne() {
    IndependenceTest test = IndependenceTest.of(10_000, 20, 0.01, 0.02, 0.03);
    assertClose(test.p0(), 0.001088);
    assertClose(test.z().orElseThrow(), 2.766411463);
    assertClose(test.exactPValue(), 0.008290958143);
    assertClose(test.normalPValue().orElseThrow(), 0.002833848636);
    assertClose(IndependenceTest.of(10, 0, 1e-12, 1e-12).p0(), 1e-24);
    assertThat(IndependenceTest.of(10, 0, 0, 0.5).z()).isEmpty();
    assertThat(IndependenceTest.of(10, 10, 1, 1).exactPValue()).isEqualTo(1);
  }

  @Test
  void knightAndLevesonRejectIndependenceBelowTheseProbabilities() {
    assertThat(new IndependenceTest(1_000_000, 1255, 0.001167055387).normalPValue().orElseThrow())
        .isCloseTo(0.005, within(1e-8));
    assertThat(new IndependenceTest(1_000_000, 1255, 0.001175293726).normalPValue().orElseThrow())
        .isCloseTo(0.01, within(1e-8));
  }

  @Test
  void theLaunchInterceptorMatrixGivesItsAuthorsResults() throws IOException {
    List<String> names = new ArrayList<>();
    rows("summary_table.csv").forEach(row -> names.add(row[0]));
    FailureMatrix matrix = new FailureMatrix(names.stream().map(Version::new).toList(), List.of());
    List<String[]> demands = rows("lip_failing_demands_of_1000000.csv");
    demands.forEach(
        row ->
            matrix.add(
                1, failing(IntStream.range(0, 48).filter(i -> row[i + 1].equals("1")).toArray())));
    matrix.add(1_000_000 - demands.size(), failing());
    Population population = matrix.population();

    assertClose(population.pfd1(), 3.874375e-4);
    assertClose(population.pfd2(), 6.372873264e-5);
    assertClose(population.spread().orElseThrow().mean(), 5.684131206e-5);
    IndependenceTest test = population.independence().orElseThrow();
    assertThat(test.observed()).isEqualTo(429);
    assertThat(test.expected()).isCloseTo(115.3594, within(5e-5));
    assertThat(test.z().orElseThrow()).isCloseTo(29.2032, within(5e-5));
    assertThat(rows("pairwise_table.csv"))
        .hasSize(1128)
        .allSatisfy(
            row ->
                assertThat(population.pair(names.indexOf(row[0]), names.indexOf(row[1])).both())
                    .isEqualTo(Double.parseDouble(row[5])));
  }

  private static List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(Prerequisites.shared("data/lip/" + name)).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }
}
