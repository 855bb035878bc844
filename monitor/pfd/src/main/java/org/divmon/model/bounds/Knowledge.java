package org.divmon.model.bounds;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.divmon.model.InfeasibleException;
import org.divmon.model.Profile;
import org.jspecify.annotations.Nullable;

/**
 * What an assessor knows about two channels. Immutable. Each value is checked as it is added;
 * {@link PfdBounds#of} checks them against each other.
 */
public final class Knowledge {
  private static final Knowledge NOTHING = new Knowledge(Map.of(), null, null, null);

  private final Map<Input, Double> numbers;
  final @Nullable Demands demands;
  final double @Nullable [] thetaA;
  final double @Nullable [] thetaB;

  private Knowledge(
      Map<Input, Double> numbers,
      @Nullable Demands demands,
      double @Nullable [] thetaA,
      double @Nullable [] thetaB) {
    this.numbers = numbers;
    this.demands = demands;
    this.thetaA = thetaA;
    this.thetaB = thetaB;
  }

  /** The start, to which inputs are added. */
  public static Knowledge nothing() {
    return NOTHING;
  }

  /** Adds or replaces a number. */
  public Knowledge with(Input input, double value) {
    if (input == Input.THETA_RATIO && !(value >= 1 && Double.isFinite(value))) {
      throw new InfeasibleException(
          input.key(),
          "theta_ratio is the largest difficulty over the smallest and must be at least 1 and finite, not %s",
          value);
    }
    boolean beta = input == Input.BETA_A || input == Input.BETA_B;
    if (beta && !(value >= 1 && Double.isFinite(value))) {
      throw new InfeasibleException(
          input.key(),
          "%s is a pair's mean pfd over the square of a version's, and must be at least 1 and finite, not %s; it is not the common-cause share that IEC 61508 calls beta",
          input.key(),
          value);
    }
    Map<Input, Double> more = new EnumMap<>(Input.class);
    more.putAll(numbers);
    more.put(
        input,
        beta || input == Input.THETA_RATIO
            ? value
            : InfeasibleException.requireProbability(input.key(), value));
    return new Knowledge(more, demands, thetaA, thetaB);
  }

  /** Adds the demand profile. Work on it is shared by all knowledge built from the result. */
  public Knowledge withProfile(Profile profile) {
    return new Knowledge(numbers, new Demands(profile), thetaA, thetaB);
  }

  /** Adds methodology A's difficulty on each demand of the profile. */
  public Knowledge withThetaA(double... difficulties) {
    return new Knowledge(numbers, demands, checked("theta_a", difficulties), thetaB);
  }

  /** Adds methodology B's difficulty on each demand of the profile. */
  public Knowledge withThetaB(double... difficulties) {
    return new Knowledge(numbers, demands, thetaA, checked("theta_b", difficulties));
  }

  /** A number, if it was given. */
  public OptionalDouble get(Input input) {
    Double value = numbers.get(input);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  boolean has(Input input) {
    return numbers.containsKey(input);
  }

  private static double[] checked(String input, double[] difficulties) {
    return Arrays.stream(difficulties)
        .map(value -> InfeasibleException.requireProbability(input, value))
        .toArray();
  }
}
