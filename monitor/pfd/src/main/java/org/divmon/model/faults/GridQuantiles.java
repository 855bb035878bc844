package org.divmon.model.faults;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Brackets the quantiles and tails of a pfd that has too many values to list.
 *
 * <p>Each q is rounded up to a grid, so the pfd is X = Y - R, where Y is convolved on the grid and
 * R is the sum of the roundings of the faults present. Y alone is safe, but its error grows with
 * the number of faults. Bernstein's inequality holds R near its mean, except with a tiny
 * probability that is charged to the tail, and so leaves an error that grows only with the root of
 * that number.
 */
final class GridQuantiles {
  private static final int CELLS = 1 << 15;
  private static final int MOST_REFINEMENTS = 12;
  private static final double GOOD_ENOUGH = 2e-3;

  /** The share of the tail probability that is set aside for R being far from its mean. */
  private static final double ROUNDING_TAIL_SHARE = 1e-4;

  private static final double NEGLIGIBLE = 1e-24;

  private static final double SMALLEST_TAIL = 1e-20;

  private final IndependentSum terms;
  private final double[] p;
  private final double[] q;
  private final double mean;
  private final double sd;
  private @Nullable Grid latest;

  GridQuantiles(IndependentSum terms) {
    this.terms = terms;
    this.p = terms.p;
    this.q = terms.q;
    this.mean = terms.mean();
    this.sd = terms.sd();
  }

  /** Brackets the probability of a pfd above this one. */
  LowAndHigh above(double pfd) {
    return new Grid(pfd, SMALLEST_TAIL).above(pfd);
  }

  /** Brackets the least value that is exceeded with no more than this probability. */
  LowAndHigh exceededAtMost(double tail) {
    double exponent = -Math.log(tail / 2);
    double largest = terms.largestTerm();
    double cantelli = sd * Math.sqrt(2 / tail);
    double bernstein = sd * Math.sqrt(2 * exponent) + 2 * largest * exponent / 3;
    double reach =
        Math.min(
            Arrays.stream(q).sum() + terms.mostOfGroups(), mean + Math.min(cantelli, bernstein));
    LowAndHigh best = new LowAndHigh(0, reach);
    Grid grid = latest == null ? new Grid(reach, tail) : latest;
    for (int refinement = 0; ; refinement++) {
      latest = grid;
      LowAndHigh found = grid.bracket(tail);
      double high = Math.min(best.high(), found.high());
      best = new LowAndHigh(Math.min(high, Math.max(best.low(), found.low())), high);
      // A rare large fault can put the first reach far above the quantile.
      if (refinement == MOST_REFINEMENTS
          || high - best.low() <= GOOD_ENOUGH * high
          || high > grid.reach / 2) {
        return best;
      }
      grid = new Grid(high, tail);
    }
  }

  /** The distribution of Y, as far as it is needed for quantiles of X up to some reach. */
  private final class Grid {
    private final double reach;
    private final double step;
    private double meanRounding;
    private double varianceOfRounding;
    private double[] masses;
    private double[] spare;
    private int first;
    private int last;
    private double beyond;
    private double trimmed;

    Grid(double reach, double tail) {
      this.reach = reach;
      double squares = 0;
      for (int i = 0; i < p.length; i++) {
        squares += q[i] <= reach ? p[i] * q[i] * q[i] : 0;
      }
      for (Atoms group : terms.groups) {
        squares += group.mean(value -> value <= reach ? value * value : 0);
      }
      // Cells are spent only where there is mass, which for many faults is a narrow band.
      step = Math.max(reach / 256, Math.min(reach, 16 * Math.sqrt(squares))) / CELLS;
      for (int i = 0; i < p.length; i++) {
        double rounding = rounding(q[i]);
        meanRounding += p[i] * rounding;
        varianceOfRounding += p[i] * (1 - p[i]) * rounding * rounding;
      }
      for (Atoms group : terms.groups) {
        meanRounding += group.mean(this::rounding);
        varianceOfRounding += group.variance(this::rounding);
      }
      masses = new double[(int) ((reach + meanRounding + roundingMargin(tail)) / step) + 2];
      spare = new double[masses.length];
      masses[0] = 1;
      terms.groups.forEach(this::add);
      for (int i = 0; i < p.length; i++) {
        if (p[i] > 0 && q[i] > 0) {
          add(p[i], cells(q[i]));
        }
      }
    }

    LowAndHigh bracket(double tail) {
      double roundingMargin = roundingMargin(tail);
      double corrected =
          quantile(tail * (1 - ROUNDING_TAIL_SHARE)) - (meanRounding - roundingMargin);
      double low = Math.min(quantile(tail * (1 + ROUNDING_TAIL_SHARE)), masses.length * step);
      return new LowAndHigh(
          low - (meanRounding + roundingMargin), Math.min(quantile(tail), corrected));
    }

    /** Tries several margins for R, each with the probability that R lies outside it. */
    LowAndHigh above(double pfd) {
      double low = 0;
      double high = massAbove(pfd);
      for (double tail = 100; tail >= SMALLEST_TAIL; tail /= 3) {
        double outside = ROUNDING_TAIL_SHARE * tail;
        double margin = roundingMargin(tail);
        high = Math.min(high, massAbove(pfd + meanRounding - margin) + outside);
        low = Math.max(low, massAbove(pfd + meanRounding + margin) - outside - trimmed);
      }
      // The last digits of so long a convolution are rounding error.
      return new LowAndHigh(low * (1 - 1e-9), high * (1 + 1e-9));
    }

    private double massAbove(double value) {
      double sum = beyond;
      for (int cell = last; cell >= first && cell * step > value; cell--) {
        sum += masses[cell];
      }
      return sum;
    }

    private int cells(double value) {
      return (int) Math.min(masses.length, Math.ceil(value / step));
    }

    private double rounding(double value) {
      return Math.min(step, Math.max(0, Math.ceil(value / step) * step - value));
    }

    private double roundingMargin(double tail) {
      double exponent = -Math.log(ROUNDING_TAIL_SHARE * tail / 2);
      return Math.sqrt(2 * varianceOfRounding * exponent) + 2 * step * exponent / 3;
    }

    private double quantile(double tail) {
      if (beyond > tail) {
        return Double.POSITIVE_INFINITY;
      }
      int cell = last;
      for (double above = beyond + masses[cell];
          cell > first && above <= tail;
          above += masses[cell]) {
        cell--;
      }
      return cell * step;
    }

    private void add(double presence, int cells) {
      double[] from = masses;
      double[] to = spare;
      int top = Math.min(last + cells, from.length - 1);
      for (int cell = Math.max(first, from.length - cells); cell <= last; cell++) {
        beyond += presence * from[cell];
      }
      int moved = Math.min(first + cells, top + 1);
      top = moved > top ? last : top;
      // Copying the shifted cells first lets the loop use one index, which the JIT vectorises.
      Arrays.fill(to, first, Math.min(moved, top + 1), 0);
      if (moved <= top) {
        System.arraycopy(from, first, to, moved, top + 1 - moved);
      }
      Arrays.fill(from, last + 1, top + 1, 0);
      mix(to, from, presence, first, top + 1);
      masses = to;
      spare = from;
      last = top;
      trim();
    }

    private void add(Atoms group) {
      double[] from = masses;
      double[] to = spare;
      int top = Math.min(last + cells(group.largest()), from.length - 1);
      Arrays.fill(to, first, top + 1, 0);
      for (int i = 0; i < group.size(); i++) {
        int shift = cells(group.value(i));
        double mass = group.mass(i);
        int fits = Math.min(last, top - shift);
        for (int cell = first; cell <= fits; cell++) {
          to[cell + shift] += mass * from[cell];
        }
        for (int cell = Math.max(first, fits + 1); cell <= last; cell++) {
          beyond += mass * from[cell];
        }
      }
      masses = to;
      spare = from;
      last = top;
      trim();
    }

    /** Moves what is negligible at either end upwards, which is the safe side. */
    private void trim() {
      for (; last > first && masses[last] < NEGLIGIBLE; last--) {
        beyond += masses[last];
        trimmed += masses[last];
      }
      for (; first < last && masses[first] < NEGLIGIBLE; first++) {
        masses[first + 1] += masses[first];
        trimmed += masses[first];
      }
    }
  }

  private static void mix(double[] with, double[] without, double presence, int from, int to) {
    double absence = 1 - presence;
    for (int cell = from; cell < to; cell++) {
      with[cell] = presence * with[cell] + absence * without[cell];
    }
  }
}
