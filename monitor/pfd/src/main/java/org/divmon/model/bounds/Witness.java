package org.divmon.model.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A profile and two difficulty functions, each with one value per demand. */
public record Witness(List<Double> profile, List<Double> a, List<Double> b) {
  /** Checks that the three lists have one length. */
  public Witness {
    profile = List.copyOf(profile);
    a = List.copyOf(a);
    b = List.copyOf(b);
    if (a.size() != profile.size() || b.size() != profile.size()) {
      throw new IllegalArgumentException("a witness needs one value of each kind per demand");
    }
  }

  /** Drops demands that never occur, and takes back what rounding put outside 0 to 1. */
  static Witness of(double[] profile, double[] a, double[] b) {
    int[] kept = IntStream.range(0, profile.length).filter(i -> profile[i] > 0).toArray();
    return new Witness(pick(profile, kept), pick(a, kept), pick(b, kept));
  }

  /** Two functions that take only the values low and high, and overlap the most or the least. */
  static Witness twoValued(double meanA, double meanB, double low, double high, boolean nested) {
    double a = high > low ? (meanA - low) / (high - low) : 0;
    double b = high > low ? (meanB - low) / (high - low) : 0;
    double both = nested ? Math.min(a, b) : Math.max(0, a + b - 1);
    double neither = nested ? 1 - Math.max(a, b) : 1 - a - b;
    return of(
        new double[] {both, a - both, b - both, neither},
        new double[] {high, high, low, low},
        new double[] {high, low, high, low});
  }

  static Witness constant(double[] profile, double a, double b) {
    return of(profile, Demands.constant(profile.length, a), Demands.constant(profile.length, b));
  }

  /** The mean pfd of the pair: the sum over demands of {@code profile * a * b}. */
  public double pfd() {
    return IntStream.range(0, profile.size())
        .mapToDouble(i -> profile.get(i) * a.get(i) * b.get(i))
        .sum();
  }

  Witness swapped() {
    return new Witness(profile, b, a);
  }

  /** The same, with channel B failing exactly where it did not. */
  Witness complementB() {
    return new Witness(profile, a, b.stream().map(value -> 1 - value).toList());
  }

  Witness complementA() {
    return swapped().complementB().swapped();
  }

  private static List<Double> pick(double[] values, int[] kept) {
    return Arrays.stream(kept).mapToObj(i -> Math.max(0, Math.min(1, values[i]))).toList();
  }
}
