package org.divmon.model.bounds;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Limits where one channel's difficulty function is known (Salako 5.3.3, 5.3.4 and 6.2.1). In the
 * witnesses, the known channel is B.
 */
final class KnownChannelLimits {
  private final Demands demands;
  private final double[] b;
  private final String known;
  private final Methodology other;
  private final int[] easiestFirst;

  KnownChannelLimits(Demands demands, double[] b, String letter, Methodology other) {
    this.demands = demands;
    this.b = b;
    this.known = "theta_" + letter;
    this.other = other;
    this.easiestFirst = demands.ascending(i -> b[i]);
  }

  /**
   * The limit if only the other channel's mean is known. Its failures are put on the demands that
   * are hardest for the known channel to get the upper limit, and on the easiest to get the lower.
   */
  Limit givenMean(boolean upper) {
    int[] order = upper ? Demands.reversed(easiestFirst) : easiestFirst;
    return Limit.attainedBy(
        Rule.B5,
        other.meanName() + " placed where " + known + (upper ? " is highest" : " is lowest"),
        pair(demands.fill(other.mean.orElseThrow(), order)));
  }

  /** The other channel is {@code min(1, k b)}, with k such that it has its second moment. */
  Limit upperGivenSquare() {
    int[] order = Demands.reversed(easiestFirst);
    double[] p = demands.p;
    double[] tailSquare = new double[p.length + 1];
    for (int m = p.length - 1; m >= 0; m--) {
      tailSquare[m] = tailSquare[m + 1] + p[order[m]] * b[order[m]] * b[order[m]];
    }
    double[] a = new double[p.length];
    double left = other.square.orElseThrow();
    int m = 0;
    while (m < p.length && tailSquare[m] > 0 && Math.sqrt(left / tailSquare[m]) * b[order[m]] > 1) {
      a[order[m]] = 1;
      left = Math.max(0, left - p[order[m++]]);
    }
    double rest = IntStream.range(m, p.length).mapToDouble(i -> p[order[i]]).sum();
    for (int i = m; i < p.length; i++) {
      // Where the known channel never fails, the surplus may go anywhere.
      a[order[i]] =
          tailSquare[m] > 0
              ? Math.sqrt(left / tailSquare[m]) * b[order[i]]
              : Math.sqrt(left / rest);
    }
    return Limit.attainedBy(
        Rule.B9, other.squareName() + " spread as min(1, k * " + known + ")", pair(a));
  }

  /**
   * The least is at a vertex: 1 on a set of demands, a fraction on one more, and 0 elsewhere.
   * Beyond the size that can be searched, {@code a >= a^2} gives a safe value.
   */
  Limit lowerGivenSquare() {
    double square = other.square.orElseThrow();
    if (demands.p.length > PfdBounds.EXACT_DEMANDS_B9) {
      double[] squares = demands.fill(square, easiestFirst);
      return Limit.safe(
          Rule.B9,
          other.squareName() + " placed where " + known + " is lowest",
          demands.profile.mean(squares, b),
          pair(roots(squares)));
    }
    int[] order = new CheapestVertex(demands, b, square).order();
    return Limit.attainedBy(
        Rule.B9,
        "the least mean product that " + other.squareName() + " has with " + known,
        pair(roots(demands.fill(square, order))));
  }

  /** The covariance is largest if the other channel fails just where this one is above its mean. */
  Limit covariance(boolean upper) {
    double mean = demands.profile.mean(b);
    double[] above = Arrays.stream(b).map(value -> Math.max(0, value - mean)).toArray();
    double[] a = Arrays.stream(b).map(v -> (upper ? v > mean : v < mean) ? 1 : 0).toArray();
    double most = demands.profile.mean(above);
    return Limit.of(
        Rule.B4,
        (upper ? "" : "-") + "mean of max(0, " + known + " - its mean)",
        upper ? most : 0 - most,
        pair(a));
  }

  private static double[] roots(double[] squares) {
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  private Witness pair(double[] a) {
    return Witness.of(demands.p, a, b);
  }
}
