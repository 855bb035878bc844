package org.divmon.model.faults;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.divmon.model.InfeasibleException;

/**
 * The distribution of a pfd over the versions, or pairs, that might have been built. With disjoint
 * regions it is the sum of independent terms, each q with probability p and otherwise 0. Immutable.
 */
public final class PfdDistribution {
  private static final double MOST_CONFIDENCE = 1 - 1e-9;

  private final PfdTails tails;
  private final double mean;
  private final double sd;
  private final double logOfNoFault;

  PfdDistribution(PfdTails tails, double mean, double sd, double logOfNoFault) {
    this.tails = tails;
    this.mean = mean;
    this.sd = sd;
    this.logOfNoFault = logOfNoFault;
  }

  /** The mean, which with disjoint regions is {@code sum p q}. It is exact even if sampled. */
  public double mean() {
    return mean;
  }

  /**
   * The standard deviation, which with disjoint regions is the root of {@code sum p (1 - p) q^2}.
   * It is exact, except that it may be an upper limit where it {@link #isSampled}.
   */
  public double sd() {
    return sd;
  }

  /**
   * The probability that no fault is present, {@code prod (1 - p)}. From {@link
   * FaultModel#overlapping} it is that of a pfd of 0, since a pair may fail with no fault in
   * common.
   */
  public double noFault() {
    return Math.exp(logOfNoFault);
  }

  /** {@code 1 - noFault()}, precise also when it is tiny. */
  public double anyFault() {
    return 0 - Math.expm1(logOfNoFault);
  }

  /**
   * Whether so many faults overlap that the distribution was sampled, with a fixed seed. Quantiles,
   * {@link #compliance} and a pair's {@link #noFault} are then confidence limits: each is on the
   * wrong side of the truth with a probability of at most one in a million.
   */
  public boolean isSampled() {
    return tails instanceof SampledTails;
  }

  /**
   * Each pfd that can occur, with its probability; empty if there are more than {@code most}, or
   * the distribution was sampled.
   */
  public Optional<SortedMap<Double, Double>> outcomes(int most) {
    return tails.atoms(most).map(Atoms::toMap).map(Collections::unmodifiableSortedMap);
  }

  /**
   * The probability that the pfd is at most a required one (Popov and Strigini, DSN 2001, section
   * 5, who approximate it as normal). It is exact for up to 20 faults with disjoint regions, and
   * for more if few distinct pfds lie below the requirement. Otherwise it is on the safe side, with
   * a stated error. A pfd that equals the requirement to 12 digits meets it.
   */
  public Compliance compliance(double requirement) {
    return tails.compliance(InfeasibleException.requireProbability("pfd", requirement));
  }

  /** One quantile. See {@link #quantiles}. */
  public Quantile quantile(double confidence) {
    return quantiles(confidence).get(0);
  }

  /**
   * Quantiles in the order asked for. They are exact for up to 20 faults with disjoint regions, and
   * for more if few distinct pfds can occur. Otherwise they come from a grid, on the safe side,
   * with a stated error.
   */
  public List<Quantile> quantiles(double... confidences) {
    for (double confidence : confidences) {
      if (!(confidence > 0 && confidence <= MOST_CONFIDENCE)) {
        throw new InfeasibleException(
            "confidence", "confidence must be above 0 and at most 0.999999999, not %s", confidence);
      }
    }
    DoubleFunction<LowAndHigh> exceededAtMost = tails.quantiles();
    Quantile[] found = new Quantile[confidences.length];
    // The highest comes first, since its grid may serve the others.
    for (int i : highestFirst(confidences)) {
      double confidence = confidences[i];
      // A probability such as 0.01 must count as a tail of 1 - 0.99, however each was rounded.
      double tail = (1 - confidence) * (1 + 1e-12) + Math.ulp(confidence);
      double z = NormalDistribution.of(0, 1).inverseCumulativeProbability(confidence);
      LowAndHigh bracket = exceededAtMost.apply(tail);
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
}
