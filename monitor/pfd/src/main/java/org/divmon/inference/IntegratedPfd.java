package org.divmon.inference;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.divmon.inference.Curve.Detail;
import org.jspecify.annotations.Nullable;

/** A marginal by nested quadrature over regions, worked out when it is first asked for. */
final class IntegratedPfd implements Pfd {
  private static final double OUTER_REACH = 190;
  private static final double INNER_REACH = 225;

  /** Laplace's method is rough, so it only rules out regions this far below the best, in logs. */
  private static final double NEGLIGIBLE = 60;

  private final List<IntegrationRegion> regions;
  private @Nullable List<Part> parts;

  private record Part(boolean aboveHalf, Curve curve, double weight) {}

  IntegratedPfd(List<IntegrationRegion> regions) {
    this.regions = regions;
  }

  private synchronized List<Part> parts() {
    if (parts == null) {
      List<RegionEstimate> estimates = regions.stream().map(RegionEstimate::new).toList();
      double best =
          estimates.stream().mapToDouble(estimate -> estimate.logMass).max().orElseThrow();
      List<Part> logged =
          estimates.stream()
              .filter(estimate -> estimate.logMass >= best - NEGLIGIBLE)
              .map(RegionEstimate::integrate)
              .toList();
      double top = logged.stream().mapToDouble(Part::weight).max().orElseThrow();
      double total = logged.stream().mapToDouble(part -> Math.exp(part.weight - top)).sum();
      parts =
          logged.stream()
              .map(
                  part -> new Part(part.aboveHalf, part.curve, Math.exp(part.weight - top) / total))
              .toList();
    }
    return parts;
  }

  @Override
  public double cdf(double bound) {
    Checks.probability("a pfd", bound);
    if (bound == 0 || bound == 1) {
      return bound;
    }
    double total = 0;
    for (Part part : parts()) {
      double edge = Math.min(0.5, part.aboveHalf ? 1 - bound : bound);
      double nearer = part.curve.shareBelow(Logit.of(2 * edge));
      total += part.weight * (part.aboveHalf ? 1 - nearer : nearer);
    }
    return Math.max(0, Math.min(1, total));
  }

  @Override
  public double quantile(double probability) {
    Checks.openProbability("a probability", probability);
    return Logit.solve(this::cdf, probability, mean().orElseThrow(), 1);
  }

  @Override
  public OptionalDouble mean() {
    double total = 0;
    for (Part part : parts()) {
      double edge = part.curve.mean(Logit::inverse) / 2;
      total += part.weight * (part.aboveHalf ? 1 - edge : edge);
    }
    return OptionalDouble.of(Math.min(1, total));
  }

  /** Where a region's mass lies, and roughly how much there is. */
  private static final class RegionEstimate {
    private final IntegrationRegion region;
    private final Peak outer = new Peak(OUTER_REACH);
    private final Peak middle = new Peak(INNER_REACH);
    private final Peak inner = new Peak(INNER_REACH);
    private final double logMass;

    RegionEstimate(IntegrationRegion region) {
      this.region = region;
      this.logMass =
          outer.climb(
              first -> {
                DoubleFunction<DoubleUnaryOperator> plane = region.logDensity().apply(first);
                return middle.climb(second -> inner.climb(plane.apply(second)));
              });
    }

    /** The region's marginal, weighted by the logarithm of its mass. */
    Part integrate() {
      Curve curve =
          new Curve(first -> logMassOf(region.logDensity().apply(first)), outer, Detail.TAILS);
      return new Part(region.aboveHalf(), curve, curve.logMass());
    }

    private double logMassOf(DoubleFunction<DoubleUnaryOperator> plane) {
      return new Curve(
              second -> new Curve(plane.apply(second), inner, Detail.MASS).logMass(),
              middle,
              Detail.MASS)
          .logMass();
    }
  }
}
