package org.divmon.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A weighted sum of two or more independent Betas. The widest term is taken exactly. The rest are
 * convolved on a grid that is fine beside their standard deviation, or on a finer one near the
 * least value of the sum, where a far lower tail would otherwise lie within one cell.
 */
final class WeightedSum implements Pfd {
  private static final int CELLS_PER_DEVIATION = 40;
  private static final int LEAST_CELLS = 256;
  private static final double LOWER_TAIL = 1e-20;
  private static final double UPPER_TAIL = 1e-15;

  private final double mean;
  private final Span widest;
  private final List<Span> rest;
  private final double leastOfRest;
  private final double usualStep;
  private final double[] usualMasses;

  record Term(double weight, Beta pfd) {}

  /** A term, and the pfds between which nearly all of it lies. */
  private record Span(double weight, Beta pfd, double low, double high) {
    static Span of(Term term) {
      return new Span(
          term.weight, term.pfd, term.pfd.quantile(LOWER_TAIL), term.pfd.quantile(1 - UPPER_TAIL));
    }

    double deviation() {
      return weight * pfd.deviation();
    }
  }

  WeightedSum(List<Term> terms) {
    mean = terms.stream().mapToDouble(term -> term.weight * term.pfd.mean().orElseThrow()).sum();
    List<Span> spans =
        terms.stream().map(Span::of).sorted(Comparator.comparingDouble(Span::deviation)).toList();
    widest = spans.get(spans.size() - 1);
    rest = spans.subList(0, spans.size() - 1);
    leastOfRest = rest.stream().mapToDouble(span -> span.weight * span.low).sum();
    double deviation = rest.stream().mapToDouble(Span::deviation).reduce(0, Math::hypot);
    usualStep = Math.max(Double.MIN_NORMAL, deviation / CELLS_PER_DEVIATION);
    usualMasses = masses(rest, usualStep, Integer.MAX_VALUE);
  }

  /** The masses of a sum at the first nodes of a grid that starts at its least value. */
  private static double[] masses(List<Span> spans, double step, int mostNodes) {
    double[] masses = {1};
    for (Span span : spans) {
      masses = convolve(masses, nodes(span, step / span.weight, mostNodes), mostNodes);
    }
    return masses;
  }

  /** Each cell's mass is shared between its two ends so that its mean stays exact. */
  private static double[] nodes(Span span, double width, int mostCells) {
    int cells = (int) Math.min(mostCells, 1 + (span.high - span.low) / width);
    // The partial mean of Beta(a, b) is its whole mean times the cdf of Beta(a + 1, b).
    Beta raised = new Beta(span.pfd.alpha() + 1, span.pfd.beta());
    double mean = span.pfd.mean().orElseThrow();
    double[] masses = new double[cells + 1];
    double before = 0;
    double raisedBefore = 0;
    for (int cell = 0; cell < cells; cell++) {
      double start = span.low + cell * width;
      double end = Math.min(1, start + width);
      double after = Math.max(before, span.pfd.cdf(end));
      double raisedAfter = raised.cdf(end);
      double mass = after - before;
      double moment = mean * (raisedAfter - raisedBefore) - start * mass;
      double atEnd = Math.max(0, Math.min(mass, moment / width));
      masses[cell] += mass - atEnd;
      masses[cell + 1] = atEnd;
      before = after;
      raisedBefore = raisedAfter;
    }
    return masses;
  }

  private static double[] convolve(double[] left, double[] right, int mostNodes) {
    double[] sum = new double[Math.min(mostNodes, left.length + right.length - 1)];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < Math.min(right.length, sum.length - i); j++) {
        sum[i + j] += left[i] * right[j];
      }
    }
    double negligible = UPPER_TAIL * Arrays.stream(sum).sum();
    int length = sum.length;
    for (double dropped = sum[length - 1]; dropped < negligible; dropped += sum[length - 1]) {
      length--;
    }
    return Arrays.copyOf(sum, length);
  }

  @Override
  public double cdf(double bound) {
    Checks.probability("a pfd", bound);
    double reach = bound - leastOfRest - widest.weight * widest.low;
    if (bound == 1 || reach <= 0) {
      return bound == 1 ? 1 : 0;
    }
    double fineStep = reach / LEAST_CELLS;
    if (fineStep < usualStep) {
      return Math.min(1, within(bound, masses(rest, fineStep, LEAST_CELLS + 1), fineStep));
    }
    return within(bound, usualMasses, usualStep)
        / within(Double.POSITIVE_INFINITY, usualMasses, usualStep);
  }

  /** The mass with which the rest and the widest term together stay within the bound. */
  private double within(double bound, double[] masses, double step) {
    double total = 0;
    for (int node = 0; node < masses.length; node++) {
      double left = (bound - leastOfRest - node * step) / widest.weight;
      total += masses[node] * widest.pfd.cdf(Math.max(0, Math.min(1, left)));
    }
    return total;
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
