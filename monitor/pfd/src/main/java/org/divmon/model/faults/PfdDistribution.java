package org.divmon.model.faults;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.divmon.model.InfeasibleException;

/**
 * The distribution of a pfd over the versions, or pairs, that might have been built: the sum of
 * independent terms, each q with probability p and otherwise 0. Immutable.
 */
public final class PfdDistribution {
  private static final double MOST_CONFIDENCE = 1 - 1e-9;

  private final double[] p;
  private final double[] q;

  PfdDistribution(double[] p, double[] q) {
    this.p = p;
    this.q = q;
  }

  /** {@code sum p q}. */
  public double mean() {
    return IntStream.range(0, p.length).mapToDouble(i -> p[i] * q[i]).sum();
  }

  /** The root of {@code sum p (1 - p) q^2}. */
  public double sd() {
    return Math.sqrt(
        IntStream.range(0, p.length).mapToDouble(i -> p[i] * (1 - p[i]) * q[i] * q[i]).sum());
  }

  /** The probability that no fault is present, {@code prod (1 - p)}. */
  public double noFault() {
    return Math.exp(logOfNoFault(p));
  }

  /** {@code 1 - noFault()}, precise also when it is tiny. */
  public double anyFault() {
    return 0 - Math.expm1(logOfNoFault(p));
  }

  /** Each pfd that can occur, with its probability; empty if there are more than {@code most}. */
  public Optional<SortedMap<Double, Double>> outcomes(int most) {
    return Atoms.of(p, q, most).map(Atoms::toMap).map(Collections::unmodifiableSortedMap);
  }

  /** One quantile. See {@link #quantiles}. */
  public Quantile quantile(double confidence) {
    return quantiles(confidence).get(0);
  }

  /**
   * Quantiles in the order asked for. They are exact for up to 20 faults, and for more if few
   * distinct pfds can occur. Otherwise they come from a grid, on the safe side, with a stated
   * error.
   */
  public List<Quantile> quantiles(double... confidences) {
    for (double confidence : confidences) {
      if (!(confidence > 0 && confidence <= MOST_CONFIDENCE)) {
        throw new InfeasibleException(
            "confidence", "confidence must be above 0 and at most 0.999999999, not %s", confidence);
      }
    }
    Optional<Atoms> atoms = Atoms.of(p, q, 1 << 20);
    GridQuantiles grid = new GridQuantiles(p, q, mean(), sd());
    double harmful =
        -Math.expm1(
            logOfNoFault(
                IntStream.range(0, p.length)
                    .filter(i -> q[i] > 0)
                    .mapToDouble(i -> p[i])
                    .toArray()));
    Quantile[] found = new Quantile[confidences.length];
    // The highest comes first, since its grid may serve the others.
    for (int i : highestFirst(confidences)) {
      double confidence = confidences[i];
      // A probability such as 0.01 must count as a tail of 1 - 0.99, however each was rounded.
      double tail = (1 - confidence) * (1 + 1e-12) + Math.ulp(confidence);
      double z = NormalDistribution.of(0, 1).inverseCumulativeProbability(confidence);
      GridQuantiles.Bracket bracket =
          harmful <= tail
              ? GridQuantiles.Bracket.exactly(0)
              : atoms.isPresent()
                  ? GridQuantiles.Bracket.exactly(atoms.get().exceededAtMost(tail))
                  : grid.exceededAtMost(tail);
      found[i] =
          new Quantile(
              confidence,
              Math.min(1, bracket.high()),
              bracket.high() - bracket.low(),
              mean() + z * sd());
    }
    return List.of(found);
  }

  private static List<Integer> highestFirst(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted((left, right) -> Double.compare(values[right], values[left]))
        .toList();
  }

  private static double logOfNoFault(double[] presence) {
    return Arrays.stream(presence).map(value -> Math.log1p(-value)).sum();
  }
}
