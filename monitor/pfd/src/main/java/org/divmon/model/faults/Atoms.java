package org.divmon.model.faults;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The exact distribution of a pfd, by convolution: each value in order, with its probability. */
final class Atoms {
  private static final long MOST_STEPS = 1 << 23;

  /** All that is dropped together is far below the rounding error of any tail. */
  private static final double NEGLIGIBLE = 1e-40;

  /** Sums that differ by less than this share differ only in the order of their terms. */
  private static final double SAME = 1e-13;

  private final double[] values;
  private final double[] masses;
  private int size;

  private Atoms(int capacity) {
    values = new double[capacity];
    masses = new double[capacity];
  }

  /** Empty if there are more than {@code most} values, or finding them would take long. */
  static Optional<Atoms> of(double[] p, double[] q, int most) {
    Atoms atoms = new Atoms(1);
    atoms.append(0, 1);
    long steps = 0;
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
    return Optional.of(atoms);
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

  private Atoms plus(double p, double q) {
    Atoms sum = new Atoms(2 * size);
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
    if (size > 0 && value - values[size - 1] <= SAME * value) {
      masses[size - 1] += mass;
    } else if (mass > NEGLIGIBLE) {
      values[size] = value;
      masses[size++] = mass;
    }
  }
}
