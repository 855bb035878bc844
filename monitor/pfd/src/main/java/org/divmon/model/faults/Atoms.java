package org.divmon.model.faults;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The exact distribution of a pfd, by convolution: each value in order, with its probability. */
final class Atoms {
  private static final long MOST_STEPS = 1 << 23;

  /** All that is dropped together is far below the rounding error of any tail. */
  private static final double NEGLIGIBLE = 1e-40;

  /** Sums that differ by less than this share differ only in the order of their terms. */
  private static final double SAME = 1e-13;

  /** Keeps a tail's precision, and stays clear of the numbers that are slow to compute with. */
  private static final double NEGLIGIBLE_IN_A_TAIL = 1e-300;

  private static final int MOST_PRODUCTS = 1 << 19;

  private final double[] values;
  private final double[] masses;
  private final double limit;
  private final double negligible;
  private int size;
  private double beyond;

  private Atoms(int capacity, double limit, double negligible) {
    values = new double[capacity];
    masses = new double[capacity];
    this.limit = limit;
    this.negligible = negligible;
  }

  /** The values of a map, each with its probability. */
  static Atoms of(Map<Double, Double> outcomes) {
    return new Atoms(outcomes.size(), Double.POSITIVE_INFINITY, 0).filledFrom(outcomes);
  }

  /** Empty if there are more than {@code most} values, or finding them would take long. */
  static Optional<Atoms> of(IndependentSum terms, int most) {
    return convolve(terms, new Atoms(1, Double.POSITIVE_INFINITY, NEGLIGIBLE), most);
  }

  /** The same for only the values up to a limit. The rest of the probability is {@link #beyond}. */
  static Optional<Atoms> upTo(IndependentSum terms, double limit, int most) {
    return convolve(terms, new Atoms(1, limit, NEGLIGIBLE_IN_A_TAIL), most);
  }

  private static Optional<Atoms> convolve(IndependentSum terms, Atoms empty, int most) {
    double[] p = terms.p;
    double[] q = terms.q;
    Atoms atoms = empty;
    atoms.append(0, 1);
    long steps = 0;
    for (Atoms group : terms.groups) {
      long products = (long) atoms.size * group.size;
      steps += products;
      if (products > MOST_PRODUCTS || steps > MOST_STEPS) {
        return Optional.empty();
      }
      atoms = atoms.plus(group);
    }
    for (int i = 0; i < p.length; i++) {
      if (p[i] > 0 && q[i] > 0) {
        atoms = atoms.plus(p[i], q[i]);
        steps += atoms.size;
        // Nearly every later fault will cost at least as much as this one, so give up early.
        if (atoms.size > most || steps + (p.length - 1L - i) * atoms.size / 2 > MOST_STEPS) {
          return Optional.empty();
        }
      }
    }
    return atoms.size > most ? Optional.empty() : Optional.of(atoms);
  }

  int size() {
    return size;
  }

  double value(int index) {
    return values[index];
  }

  double mass(int index) {
    return masses[index];
  }

  double largest() {
    return values[size - 1];
  }

  /**
   * The probability of the values that are not listed: those above the limit, and the negligible.
   */
  double beyond() {
    return beyond;
  }

  double mean(DoubleUnaryOperator function) {
    return IntStream.range(0, size)
        .mapToDouble(i -> masses[i] * function.applyAsDouble(values[i]))
        .sum();
  }

  double variance(DoubleUnaryOperator function) {
    double mean = mean(function);
    return mean(function.andThen(value -> (value - mean) * (value - mean)));
  }

  /** The least value that is exceeded with no more than this probability. */
  double exceededAtMost(double tail) {
    int index = size - 1;
    for (double above = masses[index]; index > 0 && above <= tail; above += masses[index]) {
      index--;
    }
    return values[index];
  }

  SortedMap<Double, Double> toMap() {
    SortedMap<Double, Double> map = new TreeMap<>();
    for (int i = 0; i < size; i++) {
      map.put(values[i], masses[i]);
    }
    return map;
  }

  private Atoms plus(Atoms term) {
    Map<Double, Double> sums = new HashMap<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < term.size; j++) {
        sums.merge(values[i] + term.values[j], masses[i] * term.masses[j], Double::sum);
      }
    }
    return next(sums.size()).filledFrom(sums);
  }

  private Atoms next(int capacity) {
    Atoms next = new Atoms(capacity, limit, negligible);
    next.beyond = beyond;
    return next;
  }

  private Atoms filledFrom(Map<Double, Double> outcomes) {
    outcomes.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEachOrdered(outcome -> append(outcome.getKey(), outcome.getValue()));
    return this;
  }

  private Atoms plus(double p, double q) {
    Atoms sum = next(2 * size);
    int without = 0;
    for (int with = 0; with < size; with++) {
      for (; without < size && values[without] <= values[with] + q; without++) {
        sum.append(values[without], masses[without] * (1 - p));
      }
      sum.append(values[with] + q, masses[with] * p);
    }
    return sum;
  }

  private void append(double value, double mass) {
    if (value > limit) {
      beyond += mass;
    } else if (size > 0 && value - values[size - 1] <= SAME * value) {
      masses[size - 1] += mass;
    } else if (mass > negligible) {
      values[size] = value;
      masses[size++] = mass;
    } else {
      beyond += mass;
    }
  }
}
