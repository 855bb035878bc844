package org.divmon.model.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.divmon.model.InfeasibleException;
import org.jspecify.annotations.Nullable;

/** What is known of one difficulty function, checked for feasibility. */
final class Methodology {
  /** Which channels the difficulty function belongs to. */
  enum Scope {
    A("a"),
    B("b"),
    SHARED("");

    /** What stands for it in the names of inputs, such as {@code qa} and {@code qbb}. */
    private final String letter;

    Scope(String letter) {
      this.letter = letter;
    }
  }

  /** Relative slack for inputs that were typed to ten digits. */
  static final double TOLERANCE = 1e-9;

  final Knowledge knowledge;

  final Scope scope;

  final OptionalDouble mean;

  /** The second moment, which is the mean pfd of a pair that uses this methodology twice. */
  final OptionalDouble square;

  final double @Nullable [] values;

  private final List<Input> caps;

  private Methodology(
      Knowledge knowledge, Scope scope, List<Input> means, List<Input> squares, List<Input> betas) {
    this.knowledge = knowledge;
    this.scope = scope;
    this.caps =
        scope == Scope.A
            ? List.of(Input.THETA_HI, Input.P_MAX)
            : List.of(Input.THETA_HI, Input.P_MAX, Input.P_IMPERFECT);
    boolean isA = scope == Scope.A || (scope == Scope.SHARED && knowledge.thetaB == null);
    double[] given = isA ? knowledge.thetaA : knowledge.thetaB;
    String name = isA ? "theta_a" : "theta_b";
    this.values = given;
    OptionalDouble second;
    if (given == null) {
      this.mean = agreed(means, "", OptionalDouble.empty());
      second = agreed(squares, "", OptionalDouble.empty());
    } else {
      Demands demands = checkValues(name, given);
      this.mean = agreed(means, "the mean of " + name, unit(demands.profile.mean(given)));
      second =
          agreed(squares, "the mean square of " + name, unit(demands.profile.mean(given, given)));
    }
    for (Input beta : betas) {
      second = knowledge.has(beta) ? OptionalDouble.of(squareFrom(beta, second)) : second;
    }
    this.square = second;
    checkMoments(means, squares);
  }

  static Methodology a(Knowledge knowledge) {
    return new Methodology(
        knowledge, Scope.A, List.of(Input.QA), List.of(Input.QAA), List.of(Input.BETA_A));
  }

  static Methodology b(Knowledge knowledge) {
    return new Methodology(
        knowledge, Scope.B, List.of(Input.QB), List.of(Input.QBB), List.of(Input.BETA_B));
  }

  static Methodology shared(Knowledge knowledge) {
    if (knowledge.thetaA != null
        && knowledge.thetaB != null
        && !Arrays.equals(knowledge.thetaA, knowledge.thetaB)) {
      throw new InfeasibleException(
          "theta_a",
          "pfd1 means one difficulty function for both channels, so theta_a must equal theta_b");
    }
    return new Methodology(
        knowledge,
        Scope.SHARED,
        List.of(Input.PFD1, Input.QA, Input.QB),
        List.of(Input.QAA, Input.QBB),
        List.of(Input.BETA_A, Input.BETA_B));
  }

  static boolean exceeds(double value, double limit) {
    return value > limit + TOLERANCE * Math.abs(limit);
  }

  static boolean differ(double left, double right) {
    return exceeds(left, right) || exceeds(right, left);
  }

  /** The standard deviation over demands. A variance within rounding of 0 is 0. */
  static double deviation(double mean, double square) {
    double variance = square - mean * mean;
    return variance <= 4 * Math.ulp(square) ? 0 : Math.sqrt(variance);
  }

  String meanName() {
    return scope == Scope.SHARED ? "pfd1" : "q" + scope.letter;
  }

  String squareName() {
    return "q" + scope.letter + scope.letter;
  }

  /** The least that any difficulty can be. */
  double floor() {
    return knowledge.get(Input.THETA_LO).orElse(0);
  }

  /** The most that any difficulty can be. */
  double ceiling() {
    return caps.stream().mapToDouble(cap -> knowledge.get(cap).orElse(1)).min().orElseThrow();
  }

  double leastMean() {
    return mean.orElse(Math.max(floor(), square.orElse(0)));
  }

  double greatestMean() {
    return mean.orElse(Math.min(ceiling(), Math.sqrt(square.orElse(1))));
  }

  double leastSquare() {
    return square.orElse(leastMean() * leastMean());
  }

  double greatestSquare() {
    return square.orElseGet(
        () ->
            mean.isEmpty()
                ? ceiling() * ceiling()
                : SharedLimits.upper(this).stream().mapToDouble(Limit::value).min().orElseThrow());
  }

  /** The profile if it is known, and otherwise a single demand. */
  double[] anyProfile() {
    return knowledge.demands == null ? new double[] {1} : knowledge.demands.p;
  }

  /** Whether the function fits every input. */
  boolean admits(List<Double> profile, List<Double> function) {
    double first = 0;
    double second = 0;
    for (int i = 0; i < profile.size(); i++) {
      first += profile.get(i) * function.get(i);
      second += profile.get(i) * function.get(i) * function.get(i);
    }
    double least = function.stream().min(Double::compare).orElseThrow();
    double most = function.stream().max(Double::compare).orElseThrow();
    OptionalDouble ratio = knowledge.get(Input.THETA_RATIO);
    return !differ(first, mean.orElse(first))
        && !differ(second, square.orElse(second))
        && !exceeds(most, ceiling())
        && !exceeds(floor(), least)
        && !(ratio.isPresent() && exceeds(most, ratio.getAsDouble() * least))
        && (values == null || same(values, function))
        && (knowledge.demands == null || same(knowledge.demands.p, profile));
  }

  private static boolean same(double[] left, List<Double> right) {
    return left.length == right.size()
        && IntStream.range(0, left.length).noneMatch(i -> differ(left[i], right.get(i)));
  }

  private static OptionalDouble unit(double value) {
    return OptionalDouble.of(Math.min(1, value));
  }

  /** The one value that several inputs give. */
  private OptionalDouble agreed(List<Input> inputs, String derivedName, OptionalDouble derived) {
    OptionalDouble value = derived;
    String name = derivedName;
    for (Input input : inputs) {
      OptionalDouble given = knowledge.get(input);
      if (value.isEmpty()) {
        value = given;
        name = input.key();
      } else if (given.isPresent() && differ(given.getAsDouble(), value.getAsDouble())) {
        throw new InfeasibleException(
            input.key(),
            "%s = %s must equal %s = %s%s",
            input.key(),
            given.getAsDouble(),
            name,
            value.getAsDouble(),
            scope == Scope.SHARED
                ? ", since pfd1 means one difficulty function for both channels; leave pfd1 out if they differ"
                : "; leave one out");
      }
    }
    return value;
  }

  /** The second moment that a beta factor stands for, which must agree with any known already. */
  private double squareFrom(Input beta, OptionalDouble known) {
    String key = beta.key();
    if (mean.isEmpty()) {
      throw new InfeasibleException(key, "%s needs the mean pfd %s", key, meanName());
    }
    double q = mean.getAsDouble();
    double factor = knowledge.get(beta).orElseThrow();
    double second = factor * q * q;
    if (known.isPresent() && differ(second, known.getAsDouble())) {
      throw new InfeasibleException(
          key,
          "%s * %s^2 = %s must equal the mean pfd of such a pair, which the other inputs put at %s; leave one out",
          key,
          meanName(),
          second,
          known.getAsDouble());
    }
    for (Limit limit : SharedLimits.upper(this)) {
      if (exceeds(second, limit.value())) {
        throw new InfeasibleException(
            key,
            "%s = %s must be at most %s, since %s * %s^2 cannot exceed %s",
            key,
            factor,
            limit.value() / q / q,
            key,
            meanName(),
            limit.formula());
      }
    }
    return known.orElse(second);
  }

  private Demands checkValues(String name, double[] given) {
    Demands demands = knowledge.demands;
    if (demands == null) {
      throw new InfeasibleException(
          name, "%s needs a profile, with one probability per demand", name);
    }
    if (given.length != demands.p.length) {
      throw new InfeasibleException(
          name,
          "%s must have one value for each of the profile's %s demands, not %s",
          name,
          demands.p.length,
          given.length);
    }
    double least = Arrays.stream(given).min().orElseThrow();
    double most = Arrays.stream(given).max().orElseThrow();
    checkWithinRange(name, "the smallest " + name, least, 1);
    checkWithinRange(name, "the largest " + name, most, 1);
    OptionalDouble ratio = knowledge.get(Input.THETA_RATIO);
    if (ratio.isPresent() && exceeds(most, ratio.getAsDouble() * least)) {
      throw new InfeasibleException(
          name, "%s runs from %s to %s, which is more than theta_ratio allows", name, least, most);
    }
    return demands;
  }

  private void checkMoments(List<Input> means, List<Input> squares) {
    checkWithinRange("theta_lo", "theta_lo", floor(), 1);
    String meanKey = givenKey(means);
    String squareKey = givenKey(squares);
    mean.ifPresent(value -> checkWithinRange(meanKey, meanKey, value, 1));
    if (square.isEmpty() || values != null) {
      return;
    }
    double second = square.getAsDouble();
    if (mean.isPresent()) {
      double least = mean.getAsDouble() * mean.getAsDouble();
      if (exceeds(least, second)) {
        throw new InfeasibleException(
            squareKey,
            "%s = %s must be at least %s squared = %s",
            squareKey,
            second,
            meanKey,
            least);
      }
      for (Limit limit : SharedLimits.upper(this)) {
        if (exceeds(second, limit.value())) {
          throw new InfeasibleException(
              squareKey,
              "%s = %s must be at most %s = %s",
              squareKey,
              second,
              limit.formula(),
              limit.value());
        }
      }
    }
    checkWithinRange(squareKey, squareKey, second, 2);
  }

  private String givenKey(List<Input> inputs) {
    return inputs.stream().filter(knowledge::has).findFirst().orElse(inputs.get(0)).key();
  }

  private void checkWithinRange(String input, String what, double value, int power) {
    String squared = power == 2 ? " squared" : "";
    for (Input cap : caps) {
      double most = Math.pow(knowledge.get(cap).orElse(1), power);
      if (exceeds(value, most)) {
        throw new InfeasibleException(
            input, "%s = %s must be at most %s%s = %s", what, value, cap.key(), squared, most);
      }
    }
    double least = Math.pow(floor(), power);
    if (exceeds(least, value)) {
      throw new InfeasibleException(
          input, "%s = %s must be at least theta_lo%s = %s", what, value, squared, least);
    }
  }
}
