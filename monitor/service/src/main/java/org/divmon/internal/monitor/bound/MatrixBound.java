package org.divmon.internal.monitor.bound;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.model.InfeasibleException;
import org.divmon.model.population.FailureMatrix;
import org.divmon.model.population.IndependenceTest;
import org.divmon.model.population.Population;
import org.divmon.model.population.Version;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A bound from the difficulties that a failure matrix measures: the mean pfd of a pair, {@code
 * E[theta^2]} (Eckhardt and Lee), where theta is the share of the versions that fail on a demand.
 *
 * <p>Where the demands were drawn, the measured mean is an estimate, and may well be 0. The bound
 * is then its upper confidence limit. Nothing can allow for the versions being few, so a note says
 * so.
 */
final class MatrixBound {
  private static final int HALVINGS = 200;

  private MatrixBound() {}

  /** From the file that a key names, by a path relative to the rig file. */
  static BoundValue read(Section table, String key, double confidence) {
    String name = table.text(key);
    try {
      return read(table.file().resolveSibling(name), confidence);
    } catch (InputException | InfeasibleException | InvalidPathException bad) {
      throw table.error(key, key + ": " + bad.getMessage());
    }
  }

  private static BoundValue read(Path file, double confidence) {
    try (MatrixFile matrix = MatrixFile.open(file, "weight")) {
      if (matrix.names().size() < 2) {
        throw matrix.headerError("one version shows no difficulty; compare at least two");
      }
      FailureMatrix sums =
          new FailureMatrix(matrix.names().stream().map(Version::new).toList(), List.of());
      DemandWeights weights = matrix.weights(0);
      matrix.forEachRow(bytes -> {}, failed -> sums.add(weights.current(), failed));
      sums.add(weights.unlisted(null), new BitSet());
      matrix.warnings().forEach(warning -> Logger.warn("{}", warning));
      Population population = sums.population();
      return value(file, population, confidence)
          .noting(withoutSuccess(population))
          .noting(
              matrix.everyRowHasOne() && weights.counts()
                  ? "every row has a failure, so it is far too high if the other demands were left out"
                  : null);
    }
  }

  private static BoundValue value(Path file, Population population, double confidence) {
    double measured = population.pfd2();
    Optional<Long> demands = population.independence().map(IndependenceTest::demands);
    if (demands.isEmpty() && measured == 0) {
      throw new InputException(
          file,
          "no version fails, and without a number of demands that gives no bound; let the weights count demands");
    }
    String note =
        "an estimate from the %s and %s of %s, where %s; other versions or another demand profile can do worse"
            .formatted(
                BoundValue.count(population.versions().size(), "version"),
                demands.map(it -> BoundValue.count(it, "demand")).orElse("weighted profile"),
                file.getFileName(),
                measured == 0
                    ? "no version failed, so it shows only how few the demands were"
                    : "the mean pfd of a pair was " + BoundValue.brief(measured));
    if (demands.isEmpty()) {
      return new BoundValue(measured, "measured E[theta^2] (Eckhardt-Lee)", note);
    }
    return new BoundValue(
        upperLimit(measured, demands.get(), confidence),
        BigDecimal.valueOf(confidence).movePointRight(2).stripTrailingZeros().toPlainString()
            + "% upper limit of the measured E[theta^2] (Eckhardt-Lee)",
        note);
  }

  /** Such a version raises the bound, and so makes it easy to meet. */
  private static @Nullable String withoutSuccess(Population population) {
    List<String> names =
        IntStream.range(0, population.versions().size())
            .filter(i -> population.pair(i, i).ok() == 0)
            .mapToObj(i -> population.versions().get(i).name())
            .toList();
    return names.isEmpty()
        ? null
        : String.join(" and ", names)
            + " had no success at all, which makes the bound easy to meet";
  }

  /**
   * The upper confidence limit u of the mean of n independent values from 0 to 1 whose average is
   * m: {@code n (m ln(m/u) + (1-m) ln((1-m)/(1-u))) = -ln(1 - confidence)}, from Hoeffding's
   * inequality. For m = 0 it is the exact binomial limit.
   */
  private static double upperLimit(double average, long count, double confidence) {
    double allowed = -Math.log1p(-confidence) / (double) count;
    double low = average;
    double high = 1;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      double divergence =
          (average == 0 ? 0 : average * Math.log(average / middle))
              + (1 - average) * (Math.log1p(-average) - Math.log1p(-middle));
      if (divergence < allowed) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
