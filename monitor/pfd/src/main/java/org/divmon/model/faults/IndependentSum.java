package org.divmon.model.faults;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A pfd that is a sum of independent terms. A fault that overlaps no other adds q with probability
 * p. A group of faults that overlap adds a value from a distribution of its own.
 */
final class IndependentSum implements PfdTails {
  private static final int MOST_ATOMS = 1 << 20;

  /** The grid drops less than this, so it could not improve on a bound that is as small. */
  private static final double BELOW_THE_GRID = 1e-24;

  final double[] p;
  final double[] q;
  final List<Atoms> groups;

  IndependentSum(double[] p, double[] q, List<Atoms> groups) {
    this.p = p;
    this.q = q;
    this.groups = groups;
  }

  double mean() {
    return IntStream.range(0, p.length).mapToDouble(i -> p[i] * q[i]).sum()
        + groups.stream().mapToDouble(group -> group.mean(value -> value)).sum();
  }

  double sd() {
    return Math.sqrt(
        IntStream.range(0, p.length).mapToDouble(i -> p[i] * (1 - p[i]) * q[i] * q[i]).sum()
            + groups.stream().mapToDouble(group -> group.variance(value -> value)).sum());
  }

  /** The logarithm of the probability that the sum is 0. */
  double logOfZero() {
    return harmful().mapToDouble(i -> Math.log1p(-p[i])).sum()
        + groups.stream()
            .mapToDouble(group -> Math.log1p(-Math.min(1, group.mean(Math::signum))))
            .sum();
  }

  /** No term is above this. */
  double largestTerm() {
    return Math.max(
        Arrays.stream(q).max().orElse(0),
        groups.stream().mapToDouble(Atoms::largest).max().orElse(0));
  }

  /** The sum of the groups at their largest. */
  double mostOfGroups() {
    return groups.stream().mapToDouble(Atoms::largest).sum();
  }

  @Override
  public Optional<Atoms> atoms(int most) {
    return Atoms.of(this, most);
  }

  @Override
  public DoubleFunction<LowAndHigh> quantiles() {
    Optional<Atoms> atoms = atoms(MOST_ATOMS);
    GridQuantiles grid = new GridQuantiles(this);
    double aboveZero = -Math.expm1(logOfZero());
    return tail ->
        aboveZero <= tail
            ? LowAndHigh.exactly(0)
            : atoms.isPresent()
                ? LowAndHigh.exactly(atoms.get().exceededAtMost(tail))
                : grid.exceededAtMost(tail);
  }

  @Override
  public Compliance compliance(double requirement) {
    double limit = requirement * (1 + ROUNDING);
    if (harmful().mapToDouble(i -> q[i]).sum() + mostOfGroups() <= limit) {
      return new Compliance(requirement, 1, 0, 0);
    }
    Optional<Atoms> atoms = Atoms.upTo(this, limit, MOST_ATOMS);
    if (atoms.isPresent()) {
      double missed = atoms.get().beyond();
      return missed < 0.5
          ? Compliance.within(requirement, LowAndHigh.exactly(missed))
          : new Compliance(requirement, atoms.get().mean(value -> 1), Math.min(1, missed), 0);
    }
    double bound = chernoff(limit);
    LowAndHigh found =
        bound < BELOW_THE_GRID ? new LowAndHigh(0, bound) : new GridQuantiles(this).above(limit);
    return Compliance.within(
        requirement, new LowAndHigh(found.low(), Math.min(bound, found.high())));
  }

  /**
   * Chernoff's bound {@code P(X > x) <= E[exp(s X)] exp(-s x)}, which holds for every s above 0.
   */
  private double chernoff(double limit) {
    double least =
        new BrentOptimizer(1e-6, 1e-3)
            .optimize(
                new MaxEval(1000),
                new UnivariateObjectiveFunction(
                    log -> logOfMoment(Math.exp(log) / limit) - Math.exp(log)),
                GoalType.MINIMIZE,
                new SearchInterval(-5, 18))
            .getValue();
    // The margin covers the rounding of a sum of large terms.
    return Math.exp(least + 1e-6);
  }

  private double logOfMoment(double s) {
    return harmful()
            .mapToDouble(i -> s * q[i] + Math.log(p[i] + (1 - p[i]) * Math.exp(-s * q[i])))
            .sum()
        + groups.stream()
            .mapToDouble(
                group ->
                    s * group.largest()
                        + Math.log(group.mean(value -> Math.exp(s * (value - group.largest())))))
            .sum();
  }

  private IntStream harmful() {
    return IntStream.range(0, p.length).filter(i -> p[i] > 0 && q[i] > 0);
  }
}
