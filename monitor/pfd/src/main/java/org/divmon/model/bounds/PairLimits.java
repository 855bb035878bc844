package org.divmon.model.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The limits on one side of the mean pfd, where the channels have their own methodologies. */
final class PairLimits {
  private final Knowledge known;
  private final Methodology a;
  private final Methodology b;
  private final boolean upper;

  PairLimits(Methodology a, Methodology b, boolean upper) {
    this.known = a.knowledge;
    this.a = a;
    this.b = b;
    this.upper = upper;
  }

  List<Limit> all() {
    List<Limit> limits = new ArrayList<>();
    if (a.values != null && b.values != null) {
      Witness both = Witness.of(a.anyProfile(), a.values, b.values);
      limits.add(Limit.attainedBy(Rule.KNOWN, "mean of theta_a * theta_b", both));
    } else {
      if (a.mean.isPresent() && b.mean.isPresent()) {
        knownChannel(function -> function.givenMean(upper)).ifPresent(limits::add);
      }
      if (a.square.isPresent() && b.square.isPresent()) {
        knownChannel(function -> upper ? function.upperGivenSquare() : function.lowerGivenSquare())
            .ifPresent(limits::add);
      }
    }
    if (a.mean.isPresent() && b.mean.isPresent()) {
      addBothMeans(limits, a.mean.getAsDouble(), b.mean.getAsDouble());
    } else if (a.mean.isPresent() || b.mean.isPresent()) {
      limits.add(b.mean.isPresent() ? oneMean(b) : oneMean(a).swapped());
    }
    if (a.square.isPresent() && b.square.isPresent()) {
      limits.add(squares(a.square.getAsDouble(), b.square.getAsDouble()));
    } else if (upper && (a.mean.isEmpty() || b.mean.isEmpty()) && anySquareBeyondTheMeans()) {
      double most = Math.sqrt(a.greatestSquare()) * Math.sqrt(b.greatestSquare());
      limits.add(Limit.of(Rule.B8, "sqrt(qaa * qbb), at the most that each can be", most, null));
    }
    if (hasRange()) {
      limits.add(withinRange());
    }
    if (upper && known.has(Input.P_IMPERFECT)) {
      double qa = a.greatestMean();
      double imperfect = known.get(Input.P_IMPERFECT).orElseThrow();
      Witness witness = Witness.constant(a.anyProfile(), qa, imperfect);
      String formula =
          a.mean.isPresent() ? "qa * p_imperfect" : "qa * p_imperfect, at the most that qa can be";
      limits.add(Limit.of(Rule.P_IMPERFECT, formula, qa * imperfect, witness));
    }
    if (limits.isEmpty()) {
      int end = upper ? 1 : 0;
      limits.add(
          Limit.of(Rule.B2, String.valueOf(end), end, Witness.constant(a.anyProfile(), end, end)));
    }
    return limits;
  }

  /** A limit that needs one of the difficulty functions, if one is known. */
  Optional<Limit> knownChannel(Function<KnownChannelLimits, Limit> limit) {
    Demands demands = known.demands;
    if (demands != null && b.values != null) {
      return Optional.of(limit.apply(new KnownChannelLimits(demands, b.values, "b", a)));
    } else if (demands != null && a.values != null) {
      return Optional.of(limit.apply(new KnownChannelLimits(demands, a.values, "a", b)).swapped());
    }
    return Optional.empty();
  }

  private boolean hasRange() {
    return known.has(Input.THETA_HI) || known.has(Input.THETA_LO) || known.has(Input.P_MAX);
  }

  /** Whether anything is known of a second moment that the other rules do not use up. */
  private boolean anySquareBeyondTheMeans() {
    return Stream.of(Input.QAA, Input.QBB, Input.BETA_A, Input.BETA_B, Input.THETA_RATIO)
        .anyMatch(known::has);
  }

  private void addBothMeans(List<Limit> limits, double qa, double qb) {
    boolean exact = a.square.isPresent() && b.square.isPresent();
    if (exact || anySquareBeyondTheMeans()) {
      MomentLimits moments = MomentLimits.of(qa, qb, a.greatestSquare(), b.greatestSquare());
      String proviso = exact ? "" : ", at the most that sa and sb can be";
      limits.add(upper ? moments.upper(proviso) : moments.lower(proviso));
    }
    if (known.demands != null) {
      limits.add(onProfile(known.demands, qa, qb));
    }
    Witness witness = Witness.twoValued(qa, qb, 0, 1, upper);
    limits.add(
        upper
            ? Limit.of(Rule.B7_ANY_PROFILE, "min(qa, qb)", Math.min(qa, qb), witness)
            : Limit.of(
                Rule.B7_ANY_PROFILE, "max(0, qa + qb - 1)", Math.max(0, qa + qb - 1), witness));
  }

  /**
   * The limit from both means on a known profile (Salako 5.3.6, solved here in general). A overlaps
   * B least where it overlaps B's complement most.
   */
  private Limit onProfile(Demands demands, double qa, double qb) {
    double other = upper ? qb : 1 - qb;
    int[] order = demands.mostOverlapping(qa, other);
    Witness witness =
        Witness.of(
            demands.p,
            demands.fill(qa, order),
            demands.fill(qb, upper ? order : Demands.reversed(order)));
    if (demands.searchable()) {
      String formula = upper ? "the most" : "the least";
      return Limit.attainedBy(Rule.B7, formula + " that qa and qb overlap on the profile", witness);
    }
    double most = Math.min(Math.min(qa, other), qa * other / demands.smallest());
    return upper
        ? Limit.safe(Rule.B7, "min(qa, qb, qa * qb / p_min)", most, witness)
        : Limit.safe(Rule.B7, "qa - min(qa, 1 - qb, qa * (1 - qb) / p_min)", qa - most, witness);
  }

  /**
   * The limit if only one mean is known: the other channel, here A, may fail always or never
   * (Salako 5.3.2 and 5.3.3).
   */
  private Limit oneMean(Methodology one) {
    Witness example = SharedLimits.example(one);
    Witness witness =
        example == null
            ? null
            : new Witness(
                example.profile(),
                example.a().stream().map(v -> upper ? 1.0 : 0.0).toList(),
                example.b());
    Rule rule = one.values == null ? Rule.B3 : Rule.B4;
    return upper
        ? Limit.of(rule, one.meanName(), one.mean.orElseThrow(), witness)
        : Limit.of(rule, "0", 0, witness);
  }

  /**
   * The limit from both second moments. The upper one is the Cauchy-Schwarz inequality (Salako
   * 5.3.7), and the lower one is {@code max(0, qaa + qbb - 1)}.
   */
  private Limit squares(double qaa, double qbb) {
    if (upper) {
      Witness witness = Witness.constant(a.anyProfile(), Math.sqrt(qaa), Math.sqrt(qbb));
      return Limit.of(Rule.B8, "sqrt(qaa * qbb)", Math.sqrt(qaa) * Math.sqrt(qbb), witness);
    }
    Witness witness =
        known.demands == null
            ? Witness.twoValued(qaa, qbb, 0, 1, false)
            : disjoint(known.demands, qaa, qbb);
    return Limit.of(Rule.B8, "max(0, qaa + qbb - 1)", Math.max(0, qaa + qbb - 1), witness);
  }

  private static @Nullable Witness disjoint(Demands demands, double qaa, double qbb) {
    double[] inside = demands.indicator(qaa, 1 - qbb);
    if (inside == null) {
      return null;
    }
    double[] outside = Arrays.stream(inside).map(value -> 1 - value).toArray();
    return Witness.of(demands.p, scaled(demands, inside, qaa), scaled(demands, outside, qbb));
  }

  private static double[] scaled(Demands demands, double[] indicator, double square) {
    double height = Math.sqrt(square / demands.profile.mean(indicator));
    return Arrays.stream(indicator).map(value -> value == 0 ? 0 : height).toArray();
  }

  /**
   * The limit if every difficulty lies from lo to hi. It extends Bishop and Strigini's bound to two
   * functions, by {@code (hi - a)(b - lo) >= 0} and the three similar products. Each limit grows
   * with both means, so an unknown mean is taken at its extreme.
   */
  private Limit withinRange() {
    double lo = a.floor();
    double hi = a.ceiling();
    double qa = upper ? a.greatestMean() : a.leastMean();
    double qb = upper ? b.greatestMean() : b.leastMean();
    boolean byFaults = hi < known.get(Input.THETA_HI).orElse(1);
    String top = byFaults ? "p_max" : known.has(Input.THETA_HI) ? "theta_hi" : "1";
    String formula;
    if (upper) {
      formula = top + " * min(qa, qb)";
      formula += lo == 0 ? "" : " + theta_lo * (max(qa, qb) - " + top + ")";
    } else {
      formula = "max(t * (qa + qb - t)) for t = " + (lo == 0 ? "0" : "theta_lo") + " or " + top;
    }
    if (a.mean.isEmpty() || b.mean.isEmpty()) {
      formula += ", at the " + (upper ? "most" : "least") + " that qa and qb can be";
    }
    double value =
        upper
            ? hi * Math.max(0, Math.min(qa, qb) - lo) + lo * Math.max(qa, qb)
            : Math.max(lo * (qa + qb - lo), hi * (qa + qb - hi));
    return Limit.of(
        byFaults ? Rule.P_MAX : Rule.THETA_RANGE,
        formula,
        value,
        Witness.twoValued(qa, qb, lo, hi, upper));
  }
}
