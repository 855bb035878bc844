package org.divmon.model.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Limits on the second moment of one difficulty function whose mean is known. */
final class SharedLimits {
  private SharedLimits() {}

  /** Eckhardt and Lee: the square of the mean, attained by constant difficulty. */
  static Limit lower(Methodology one) {
    double q = one.mean.orElseThrow();
    return Limit.of(
        Rule.SHARED_MEAN, one.meanName() + "^2", q * q, Witness.constant(one.anyProfile(), q, q));
  }

  static List<Limit> upper(Methodology one) {
    Knowledge known = one.knowledge;
    double q = one.mean.orElseThrow();
    String name = one.meanName();
    List<Limit> limits = new ArrayList<>();
    limits.add(chord(Rule.SHARED_MEAN, name, q, 0, 1));
    known
        .get(Input.THETA_HI)
        .ifPresent(hi -> limits.add(chord(Rule.THETA_HI, "theta_hi * " + name, q, 0, hi)));
    known
        .get(Input.P_MAX)
        .ifPresent(most -> limits.add(chord(Rule.P_MAX, "p_max * " + name, q, 0, most)));
    if (one.scope != Methodology.Scope.A) {
      known
          .get(Input.P_IMPERFECT)
          .ifPresent(p -> limits.add(chord(Rule.P_IMPERFECT, "p_imperfect * " + name, q, 0, p)));
    }
    if (known.has(Input.THETA_LO)) {
      String formula =
          known.has(Input.THETA_HI)
              ? "(theta_hi + theta_lo) * " + name + " - theta_hi * theta_lo"
              : "(1 + theta_lo) * " + name + " - theta_lo";
      limits.add(
          chord(Rule.THETA_RANGE, formula, q, one.floor(), known.get(Input.THETA_HI).orElse(1)));
    }
    known.get(Input.THETA_RATIO).ifPresent(k -> limits.add(ratio(name, q, k)));
    if (known.demands != null) {
      limits.add(onProfile(known.demands, name, q));
    }
    return limits;
  }

  /**
   * Bishop and Strigini: {@code (hi + lo) q - hi lo}, attained with every demand at one of the two
   * extremes. It is computed as a sum of terms that are never negative.
   */
  private static Limit chord(Rule rule, String formula, double q, double lo, double hi) {
    double value = hi * Math.max(0, q - lo) + lo * q;
    return Limit.of(rule, formula, value, Witness.twoValued(q, q, lo, hi, true));
  }

  /** Bishop and Strigini: the highest chord whose ends are a factor k apart. */
  private static Limit ratio(String name, double q, double k) {
    double hi = q * (k + 1) / 2;
    return hi < 1
        ? chord(Rule.THETA_RATIO, "(k + 1)^2 / (4 k) * " + name + "^2", q, hi / k, hi)
        : chord(Rule.THETA_RATIO, "(1 + 1/k) * " + name + " - 1/k", q, 1 / k, 1);
  }

  /**
   * The largest second moment that a function with mean q can have on the profile (Salako 4.7).
   * Every vertex is searched, where the thesis tries only two.
   */
  private static Limit onProfile(Demands demands, String name, double q) {
    double[] a = demands.fill(q, demands.mostOverlapping(q, q));
    Witness witness = Witness.of(demands.p, a, a);
    return demands.searchable()
        ? Limit.attainedBy(
            Rule.B1, "the largest mean square that " + name + " has on the profile", witness)
        : Limit.safe(
            Rule.B1,
            "min(" + name + ", " + name + "^2 / p_min)",
            Math.min(q, q * q / demands.smallest()),
            witness);
  }

  /**
   * A function with the methodology's mean and second moment, as both channels of a witness. On a
   * profile it lies between the constant and the function with the largest second moment.
   */
  static @Nullable Witness example(Methodology one) {
    double q = one.mean.orElseThrow();
    double s = Methodology.deviation(q, one.square.orElse(q * q));
    Demands demands = one.knowledge.demands;
    if (one.values != null) {
      return Witness.of(one.anyProfile(), one.values, one.values);
    } else if (s == 0) {
      return Witness.constant(one.anyProfile(), q, q);
    } else if (demands == null) {
      return Witness.twoValued(q, q, 0, one.square.orElseThrow() / q, true);
    }
    double[] widest = demands.fill(q, demands.mostOverlapping(q, q));
    double most = demands.profile.mean(widest, widest);
    if (Methodology.exceeds(one.square.orElseThrow(), most)) {
      return null;
    }
    double k = s / Math.max(s, Methodology.deviation(q, most));
    double[] values = Arrays.stream(widest).map(value -> q + k * (value - q)).toArray();
    return Witness.of(demands.p, values, values);
  }
}
