package org.divmon.model.bounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.divmon.model.InfeasibleException;
import org.jspecify.annotations.Nullable;

/**
 * Every limit on the mean pfd of a 1-out-of-2 system that follows from some {@link Knowledge}. The
 * mean is over pairs that might have been built; one pair can lie outside these limits. Each side
 * is worked out when it is first asked for. Safe for use by several threads.
 *
 * <pre>{@code
 * Knowledge known = Knowledge.nothing().with(Input.PFD1, 0.01).with(Input.THETA_HI, 0.0378);
 * double upper = PfdBounds.of(known).upper().value(); // 3.78e-4
 * }</pre>
 */
public final class PfdBounds {
  /**
   * Up to this many demands, the limits from means on a known profile ({@link Rule#B1} and {@link
   * Rule#B7}) are exact. Finding them is NP-hard.
   */
  public static final int EXACT_DEMANDS = 32;

  /**
   * Up to this many demands, the lower limit from one channel's difficulties and the other's second
   * moment ({@link Rule#B9}) is exact. Finding it is NP-hard.
   */
  public static final int EXACT_DEMANDS_B9 = 24;

  private final Methodology a;
  private final Methodology b;
  private @Nullable List<Limit> upperLimits;
  private @Nullable List<Limit> lowerLimits;

  private PfdBounds(Methodology a, Methodology b) {
    this.a = a;
    this.b = b;
  }

  /**
   * Checks the inputs against each other.
   *
   * @throws InfeasibleException if they break a condition
   */
  public static PfdBounds of(Knowledge knowledge) {
    if (knowledge.has(Input.PFD1)) {
      Methodology shared = Methodology.shared(knowledge);
      return new PfdBounds(shared, shared);
    }
    return new PfdBounds(Methodology.a(knowledge), Methodology.b(knowledge));
  }

  /** Each upper limit that applies, the tightest first. */
  public synchronized List<Limit> upperLimits() {
    if (upperLimits == null) {
      upperLimits = limits(true);
    }
    return upperLimits;
  }

  /** Each lower limit that applies, the tightest first. */
  public synchronized List<Limit> lowerLimits() {
    if (lowerLimits == null) {
      lowerLimits = limits(false);
    }
    return lowerLimits;
  }

  /** The tightest upper limit. */
  public Limit upper() {
    return upperLimits().get(0);
  }

  /**
   * The tightest limit on each side.
   *
   * @throws InfeasibleException if they cross, which shows that the inputs cannot all be true
   */
  public Range range() {
    Limit lower = lowerLimits().get(0);
    Limit upper = upper();
    if (lower.value() <= upper.value()) {
      return new Range(lower, upper);
    } else if (lower.value() - upper.value() > 1e-6 * lower.value() + Math.ulp(1.0)) {
      throw new InfeasibleException(
          "",
          "the inputs contradict each other: the mean pfd must be at least %s = %s, and at most %s = %s",
          lower.formula(),
          lower.value(),
          upper.formula(),
          upper.value());
    }
    return new Range(
        new Limit(lower.rule(), lower.formula(), upper.value(), lower.relaxed(), lower.witness()),
        upper);
  }

  /** Whether the limit's witness fits every input, which proves that no tighter limit exists. */
  public boolean isAttained(Limit limit) {
    Witness witness = limit.witness();
    return witness != null
        && a.admits(witness.profile(), witness.a())
        && b.admits(witness.profile(), witness.b())
        && (!shared() || witness.a().equals(witness.b()));
  }

  /** Whether to force diversity; empty if both channels share one methodology. */
  public Optional<Forcing> forcing() {
    if (shared()) {
      return Optional.empty();
    }
    Range range = range();
    if (!Methodology.exceeds(range.upper().value(), Math.min(a.leastSquare(), b.leastSquare()))) {
      return Optional.of(Forcing.HELPS);
    }
    double better = Math.min(a.greatestSquare(), b.greatestSquare());
    return Optional.of(
        Methodology.exceeds(range.lower().value(), better) ? Forcing.HURTS : Forcing.UNDETERMINED);
  }

  /** The range of qaa, if methodology A's own mean is known. */
  public Optional<Range> qaa() {
    return singleMethodologyRange(a);
  }

  /** The range of qbb, if methodology B's own mean is known. */
  public Optional<Range> qbb() {
    return singleMethodologyRange(b);
  }

  /**
   * The range of the beta factor {@code qaa / qa^2} (Salako 5.1), if methodology A's mean is known
   * and above 0. See {@link Input#BETA_A}.
   */
  public Optional<Range> betaA() {
    return (shared() ? Optional.of(range()) : qaa()).flatMap(pair -> overIndependence(pair, a, a));
  }

  /** The same for methodology B, {@code qbb / qb^2}. */
  public Optional<Range> betaB() {
    return (shared() ? Optional.of(range()) : qbb()).flatMap(pair -> overIndependence(pair, b, b));
  }

  /**
   * The range of the system's beta factor {@code qab / (qa qb)}, if both means are known and above
   * 0. It is at most {@code 1 + sqrt((betaA - 1) (betaB - 1))} (Salako, equation 5.31). Below 1,
   * the system is better than independent failures would make it.
   */
  public Optional<Range> betaAb() {
    return overIndependence(range(), a, b);
  }

  /**
   * The range of the covariance of the difficulties, if one function is known, over all that the
   * other might be (Salako 5.3.3, whose two witnesses are exchanged in print).
   */
  public Optional<Range> covariance() {
    if (shared() || (a.values != null && b.values != null)) {
      return Optional.empty();
    }
    PairLimits pair = new PairLimits(a, b, true);
    return pair.knownChannel(known -> known.covariance(false))
        .map(
            low ->
                new Range(low, pair.knownChannel(known -> known.covariance(true)).orElseThrow()));
  }

  /**
   * The pfd1 at which the worst case is furthest from independence, {@code 2 hi lo / (hi + lo)}
   * (Bishop and Strigini), if both ends of the range of difficulty are known and above 0.
   */
  public OptionalDouble dependencyPeak() {
    double lo = a.floor();
    double hi = a.knowledge.get(Input.THETA_HI).orElse(0);
    return lo > 0 && hi > 0 ? OptionalDouble.of(2 * hi * lo / (hi + lo)) : OptionalDouble.empty();
  }

  private static Optional<Range> overIndependence(Range pair, Methodology one, Methodology other) {
    double independent = one.mean.orElse(0) * other.mean.orElse(0);
    if (independent < Double.MIN_NORMAL) {
      return Optional.empty();
    }
    UnaryOperator<Limit> divided =
        limit ->
            new Limit(
                limit.rule(),
                "(%s) / (%s * %s)".formatted(limit.formula(), one.meanName(), other.meanName()),
                limit.value() / independent,
                limit.relaxed(),
                limit.witness());
    return Optional.of(new Range(divided.apply(pair.lower()), divided.apply(pair.upper())));
  }

  private boolean shared() {
    return a.scope == Methodology.Scope.SHARED;
  }

  private Optional<Range> singleMethodologyRange(Methodology one) {
    return shared() || one.mean.isEmpty()
        ? Optional.empty()
        : Optional.of(new Range(twice(one, false).get(0), twice(one, true).get(0)));
  }

  private List<Limit> limits(boolean upper) {
    List<Limit> limits = shared() ? twice(a, upper) : new PairLimits(a, b, upper).all();
    limits.sort(tightestFirst(upper));
    // Of limits that differ only by rounding, the one with a full witness says the most.
    double tightest = limits.get(0).value();
    limits.stream()
        .filter(limit -> Math.abs(limit.value() - tightest) <= 1e-10 * tightest)
        .filter(this::isAttained)
        .findFirst()
        .ifPresent(limit -> limits.add(0, limits.remove(limits.indexOf(limit))));
    return List.copyOf(limits);
  }

  /** The limits for a pair that uses one methodology twice. */
  private static List<Limit> twice(Methodology one, boolean upper) {
    List<Limit> limits = new ArrayList<>();
    one.square.ifPresent(
        value ->
            limits.add(
                Limit.of(Rule.KNOWN, "the second moment", value, SharedLimits.example(one))));
    limits.addAll(upper ? SharedLimits.upper(one) : List.of(SharedLimits.lower(one)));
    limits.sort(tightestFirst(upper));
    return limits;
  }

  private static Comparator<Limit> tightestFirst(boolean upper) {
    return Comparator.comparingDouble(limit -> upper ? limit.value() : -limit.value());
  }
}
