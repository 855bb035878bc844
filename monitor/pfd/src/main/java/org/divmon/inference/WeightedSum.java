package org.divmon.inference;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A weighted sum of independent Betas, by convolution on a grid that is fine beside the sum's
 * standard deviation. The grid is then shifted so that the mean is exact.
 */
final class WeightedSum implements Pfd {
  private static final int CELLS_PER_DEVIATION = 100;
  private static final double TAIL = 1e-12;

  private final double mean;
  private final double step;
  private final double origin;
  private final double[] cumulative;

  record Term(double weight, Beta pfd) {}

  WeightedSum(List<Term> terms) {
    mean = terms.stream().mapToDouble(term -> term.weight * term.pfd.mean().orElseThrow()).sum();
    double variance =
        terms.stream().mapToDouble(term -> Math.pow(term.weight * term.pfd.deviation(), 2)).sum();
    step = Math.sqrt(variance) / CELLS_PER_DEVIATION;
    double[] masses = {1};
    for (Term term : terms) {
      masses = convolve(masses, cells(term.pfd, step / term.weight));
    }
    cumulative = new double[masses.length + 1];
    double meanCell = 0;
    for (int cell = 0; cell < masses.length; cell++) {
      cumulative[cell + 1] = cumulative[cell] + masses[cell];
      meanCell += (cell + 0.5) * masses[cell];
    }
    origin = mean - meanCell * step;
  }

  private static double[] cells(Beta pfd, double width) {
    double low = pfd.quantile(TAIL);
    double[] masses = new double[1 + (int) ((pfd.quantile(1 - TAIL) - low) / width)];
    double before = 0;
    for (int cell = 0; cell < masses.length; cell++) {
      double after = pfd.cdf(Math.min(1, low + (cell + 1) * width));
      masses[cell] = after - before;
      before = after;
    }
    return masses;
  }

  private static double[] convolve(double[] left, double[] right) {
    double[] sum = new double[left.length + right.length - 1];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length; j++) {
        sum[i + j] += left[i] * right[j];
      }
    }
    int length = sum.length;
    for (double dropped = sum[length - 1]; dropped < TAIL; dropped += sum[length - 1]) {
      length--;
    }
    return Arrays.copyOf(sum, length);
  }

  @Override
  public double cdf(double bound) {
    Checks.probability("a pfd", bound);
    double position = (bound - origin) / step;
    if (bound == 0 || position <= 0) {
      return 0;
    }
    if (bound == 1 || position >= cumulative.length - 1) {
      return 1;
    }
    int cell = (int) position;
    return cumulative[cell] + (position - cell) * (cumulative[cell + 1] - cumulative[cell]);
  }

  @Override
  public double quantile(double probability) {
    Checks.openProbability("a probability", probability);
    return Logit.solve(this::cdf, probability, mean, 1);
  }

  @Override
  public OptionalDouble mean() {
    return OptionalDouble.of(mean);
  }
}
