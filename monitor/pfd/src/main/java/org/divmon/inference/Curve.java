package org.divmon.inference;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A density on the whole real line, held as its logarithm at adaptively placed nodes.
 *
 * <p>Nodes are added outwards from the peak until the density is negligible. Between them the
 * logarithm is interpolated by a local quintic, and an interval is halved for as long as that
 * differs too much from the local cubic. On the logit scale, a power law at either end of (0, 1) is
 * a straight line, so a pole costs only a few nodes.
 */
final class Curve {
  private static final int STENCIL = 6;
  private static final int MOST_NODES = 120;
  private static final double GROWTH = 1.25;
  private static final double STEEPEST_FALL = 4;
  private static final double ROUNDING = 4e-15;
  private static final double[] GAUSS_NODES = {
    0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262
  };
  private static final double[] GAUSS_WEIGHTS = {
    0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692
  };

  /** How closely to follow a density. */
  enum Detail {
    /** Only the integral matters. */
    MASS(11, 1, 2e-3),
    /** Quantiles far out in the tails matter too. */
    TAILS(26, 0.25, 3e-3);

    private final double depth;
    private final double toleranceGrowth;
    private final double tolerance;

    Detail(double depth, double toleranceGrowth, double tolerance) {
      this.depth = depth;
      this.toleranceGrowth = toleranceGrowth;
      this.tolerance = tolerance;
    }
  }

  private final Detail detail;
  private double[] at = new double[32];
  private double[] height = new double[32];
  private int size;
  private double top;

  Curve(DoubleUnaryOperator density, Peak peak, Detail detail) {
    this.detail = detail;
    peak.climb(density);
    top = density.applyAsDouble(peak.position());
    insert(0, peak.position(), top);
    extend(density, -peak.width(), peak.reach);
    extend(density, peak.width(), peak.reach);
    refine(density);
  }

  private void extend(DoubleUnaryOperator density, double firstStep, double reach) {
    double step = firstStep;
    int added = 0;
    while (size < MOST_NODES) {
      int end = step < 0 ? 0 : size - 1;
      double drop = top - height[end];
      double room = reach - at[end] * Math.signum(step);
      if (added >= STENCIL / 2 && (drop > detail.depth || room <= 0)) {
        return;
      }
      step = Math.copySign(Math.min(Math.abs(step), Math.max(2, room)), step);
      double next = density.applyAsDouble(at[end] + step);
      if (Math.abs(next - height[end]) > STEEPEST_FALL + drop + roundingError()
          && Math.abs(step) > 1e-10) {
        step /= 2;
      } else {
        insert(step < 0 ? 0 : size, at[end] + step, next);
        added++;
        step *= GROWTH;
      }
    }
  }

  private void refine(DoubleUnaryOperator density) {
    Quintic local = new Quintic();
    int interval = 0;
    while (interval < size - 1 && size < MOST_NODES) {
      double middle = (at[interval] + at[interval + 1]) / 2;
      double drop = top - Math.max(height[interval], height[interval + 1]);
      double error = local.over(interval).lastTerms(middle) - roundingError();
      if (error > detail.tolerance
          && error > Math.min(1, detail.tolerance * Math.exp(drop * detail.toleranceGrowth))) {
        insert(interval + 1, middle, density.applyAsDouble(middle));
        interval = Math.max(0, interval - 1);
      } else {
        interval++;
      }
    }
  }

  /**
   * The rounding error of the log density. It matters because counts of up to 1e15 make that
   * logarithm very large.
   */
  private double roundingError() {
    return ROUNDING * Math.abs(top);
  }

  private void insert(int index, double position, double value) {
    if (size == at.length) {
      at = Arrays.copyOf(at, 2 * size);
      height = Arrays.copyOf(height, 2 * size);
    }
    System.arraycopy(at, index, at, index + 1, size - index);
    System.arraycopy(height, index, height, index + 1, size - index);
    at[index] = position;
    height[index] = value;
    size++;
    top = Math.max(top, value);
  }

  double logMass() {
    return top + Math.log(massBelow(Double.POSITIVE_INFINITY));
  }

  /** The share of the mass that lies below a position. */
  double shareBelow(double position) {
    return massBelow(position) / massBelow(Double.POSITIVE_INFINITY);
  }

  /** The mean of a function that is smooth on the scale of the nodes. */
  double mean(DoubleUnaryOperator function) {
    double total =
        tail(0, 1, 0) * function.applyAsDouble(at[0])
            + tail(size - 1, size - 2, 0) * function.applyAsDouble(at[size - 1]);
    Quintic local = new Quintic();
    for (int interval = 0; interval < size - 1; interval++) {
      total += local.over(interval).integral(at[interval], at[interval + 1], function);
    }
    return total / massBelow(Double.POSITIVE_INFINITY);
  }

  private double massBelow(double position) {
    double total = tail(0, 1, Math.max(0, at[0] - position));
    Quintic local = new Quintic();
    for (int interval = 0; interval < size - 1 && at[interval] < position; interval++) {
      total +=
          local.over(interval).integral(at[interval], Math.min(position, at[interval + 1]), t -> 1);
    }
    double past = Math.max(0, position - at[size - 1]);
    return total + tail(size - 1, size - 2, 0) - tail(size - 1, size - 2, past);
  }

  /** The mass from some distance beyond an end, where the logarithm goes on as a straight line. */
  private double tail(int end, int inner, double distance) {
    double decay = (height[inner] - height[end]) / Math.abs(at[inner] - at[end]);
    return decay > 0 ? Math.exp(height[end] - top - decay * distance) / decay : 0;
  }

  /** Newton's polynomial through the nodes around an interval, the nearest four first. */
  private final class Quintic {
    private final double[] nodes = new double[STENCIL];
    private final double[] terms = new double[STENCIL];

    Quintic over(int interval) {
      int low = interval;
      int high = interval + 1;
      for (int term = 0; term < STENCIL; term++) {
        boolean fromBelow = high == size || (low >= 0 && term % 2 == 0);
        int node = fromBelow ? low-- : high++;
        nodes[term] = at[node];
        terms[term] = height[node] - top;
      }
      for (int order = 1; order < STENCIL; order++) {
        for (int term = STENCIL - 1; term >= order; term--) {
          terms[term] = (terms[term] - terms[term - 1]) / (nodes[term] - nodes[term - order]);
        }
      }
      return this;
    }

    /** How much the quintic adds to the cubic, at most. */
    double lastTerms(double t) {
      return Math.abs((t - nodes[0]) * (t - nodes[1]) * (t - nodes[2]) * (t - nodes[3]))
          * (Math.abs(terms[4]) + Math.abs(terms[5] * (t - nodes[4])));
    }

    double integral(double from, double to, DoubleUnaryOperator factor) {
      double total = 0;
      for (int node = 0; node < GAUSS_NODES.length; node++) {
        double t = from + (to - from) * GAUSS_NODES[node];
        double value = terms[STENCIL - 1];
        for (int term = STENCIL - 2; term >= 0; term--) {
          value = terms[term] + (t - nodes[term]) * value;
        }
        total += GAUSS_WEIGHTS[node] * Math.exp(value) * factor.applyAsDouble(t);
      }
      return total * (to - from);
    }
  }
}
