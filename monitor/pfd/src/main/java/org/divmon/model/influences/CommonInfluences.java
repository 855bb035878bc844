package org.divmon.model.influences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.model.InfeasibleException;
import org.divmon.model.Profile;

/**
 * Two development processes under random influences that act on both (Salako 2012, chapter 3). The
 * influences are independent of each other, and given their outcomes e the versions are
 * independent:
 *
 * <pre>
 * qab = E[tA(e, x) tB(e, x)] = qa qb + Cov_x(tA, tB) + E_x[Cov_e(tA, tB)]
 * </pre>
 *
 * With no influence, this is the model of Littlewood and Miller. Influences that depend on each
 * other must be given as one, with an outcome for each combination. Immutable.
 */
public final class CommonInfluences {
  private static final double ROUNDING = 1e-14;

  private final Profile profile;
  private final List<Profile> influences;
  private final double[][] a;
  private final double[][] b;
  private final double[] rowProbabilities;

  /**
   * The three terms of qab.
   *
   * @param independence {@code qa qb}
   * @param demandVariation the covariance over demands of the averaged difficulties
   * @param coupling the mean over demands of the covariance over outcomes
   */
  public record Decomposition(double independence, double demandVariation, double coupling) {}

  /**
   * One demand, averaged over the outcomes.
   *
   * @param both the probability that both channels fail on it
   * @param coupling how much that is above {@code a b}
   */
  public record Demand(double a, double b, double both, double coupling) {}

  private CommonInfluences(Profile profile, List<Profile> influences, double[][] a, double[][] b) {
    this.profile = profile;
    this.influences = influences;
    this.a = a;
    this.b = b;
    double[] rows = {1};
    for (Profile influence : influences) {
      rows =
          Arrays.stream(rows)
              .flatMap(row -> Arrays.stream(influence.toArray()).map(outcome -> row * outcome))
              .toArray();
    }
    this.rowProbabilities = rows;
  }

  /**
   * Checks and copies the inputs.
   *
   * @param influences the probabilities of each influence's outcomes
   * @param a process A's difficulties: a row for each combination of outcomes, with the last
   *     influence changing fastest, and a column for each demand
   * @param b the same for process B
   */
  public static CommonInfluences of(
      Profile profile, List<Profile> influences, double[][] a, double[][] b) {
    double rows = influences.stream().mapToDouble(Profile::size).reduce(1, (x, y) -> x * y);
    return new CommonInfluences(
        profile,
        List.copyOf(influences),
        checked("a", a, rows, profile),
        checked("b", b, rows, profile));
  }

  /** The mean pfd of a version from process A. */
  public double qa() {
    return mean(a);
  }

  /** The mean pfd of a version from process B. */
  public double qb() {
    return mean(b);
  }

  /** The mean pfds of pairs. */
  public PairMeans pairs() {
    return new PairMeans(mean(a, b), mean(a, a), mean(b, b));
  }

  /** Each demand, in the order of the profile. */
  public List<Demand> demands() {
    return IntStream.range(0, profile.size()).mapToObj(this::demand).toList();
  }

  /** Where qab comes from. */
  public Decomposition decomposition() {
    double qa = qa();
    double qb = qb();
    List<Demand> demands = demands();
    return new Decomposition(
        qa * qb,
        profile.mean(demands.stream().mapToDouble(x -> (x.a - qa) * (x.b - qb)).toArray()),
        profile.mean(demands.stream().mapToDouble(Demand::coupling).toArray()));
  }

  /** Whether both processes have the same difficulty on every demand under every outcome. */
  public boolean mirrored() {
    return Arrays.deepEquals(a, b);
  }

  /**
   * The same, but each channel has its own independent copy of one influence. The influences keep
   * their positions.
   */
  public CommonInfluences decoupled(int influence) {
    return collapsed(influence, influences.get(influence).toArray());
  }

  /** The same, once an influence's outcome is known or fixed. */
  public CommonInfluences given(int influence, int outcome) {
    double[] certain = new double[influences.get(influence).size()];
    certain[outcome] = 1;
    return collapsed(influence, certain);
  }

  /**
   * How much decoupling an influence lowers qab; negative if it raises it (Salako 2012, 3.4 to
   * 3.7).
   */
  public double gain(int influence) {
    double[] rest = decoupled(influence).rowProbabilities;
    return IntStream.range(0, rest.length)
        .mapToDouble(row -> rest[row] * profile.mean(covariances(influence, row)))
        .sum();
  }

  /**
   * Whether Salako's criteria favour decoupling an influence or sharing it. Ask again after each
   * decoupling, which can change the answer for the other influences.
   */
  public Preference preference(int influence) {
    boolean positive = false;
    boolean negative = false;
    for (int row = 0; row < a.length / influences.get(influence).size(); row++) {
      for (double covariance : covariances(influence, row)) {
        positive |= covariance > 0;
        negative |= covariance < 0;
      }
    }
    if (negative) {
      return positive ? Preference.NO_CONCLUSION : Preference.SHARE;
    }
    return !positive
        ? Preference.INDIFFERENT
        : mirrored() ? Preference.DECOUPLE_MIRRORED : Preference.DECOUPLE;
  }

  private Demand demand(int x) {
    double[] columnA = Arrays.stream(a).mapToDouble(row -> row[x]).toArray();
    double[] columnB = Arrays.stream(b).mapToDouble(row -> row[x]).toArray();
    double meanA = dot(rowProbabilities, columnA);
    double meanB = dot(rowProbabilities, columnB);
    double both =
        IntStream.range(0, a.length)
            .mapToDouble(e -> rowProbabilities[e] * a[e][x] * b[e][x])
            .sum();
    return new Demand(meanA, meanB, both, covariance(rowProbabilities, columnA, columnB));
  }

  /** For each demand, the covariance over one influence, with the others' outcomes fixed. */
  private double[] covariances(int influence, int row) {
    double[] weights = influences.get(influence).toArray();
    return IntStream.range(0, profile.size())
        .mapToDouble(
            x -> covariance(weights, along(a, influence, row, x), along(b, influence, row, x)))
        .toArray();
  }

  private CommonInfluences collapsed(int influence, double[] weights) {
    List<Profile> rest = new ArrayList<>(influences);
    rest.set(influence, Profile.of(1));
    double[][] newA = new double[a.length / weights.length][profile.size()];
    double[][] newB = new double[newA.length][profile.size()];
    for (int row = 0; row < newA.length; row++) {
      for (int x = 0; x < profile.size(); x++) {
        newA[row][x] = dot(weights, along(a, influence, row, x));
        newB[row][x] = dot(weights, along(b, influence, row, x));
      }
    }
    return new CommonInfluences(profile, List.copyOf(rest), newA, newB);
  }

  /** A difficulty under each outcome of one influence. The row counts the others' outcomes. */
  private double[] along(double[][] table, int influence, int row, int x) {
    int outcomes = influences.get(influence).size();
    int stride = 1;
    for (Profile later : influences.subList(influence + 1, influences.size())) {
      stride *= later.size();
    }
    double[] values = new double[outcomes];
    for (int outcome = 0; outcome < outcomes; outcome++) {
      values[outcome] = table[(row / stride * outcomes + outcome) * stride + row % stride][x];
    }
    return values;
  }

  private double mean(double[][]... tables) {
    return IntStream.range(0, a.length)
        .mapToDouble(
            row ->
                rowProbabilities[row]
                    * profile.mean(
                        Arrays.stream(tables).map(table -> table[row]).toArray(double[][]::new)))
        .sum();
  }

  /** Exactly zero where rounding alone could account for it, since the criteria use its sign. */
  private static double covariance(double[] weights, double[] f, double[] g) {
    double meanF = dot(weights, f);
    double meanG = dot(weights, g);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (f[i] - meanF) * (g[i] - meanG);
    }
    return Math.abs(sum) <= ROUNDING * meanF * meanG ? 0 : sum;
  }

  private static double dot(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }

  private static double[][] checked(String name, double[][] table, double rows, Profile profile) {
    if (table.length != rows
        || Arrays.stream(table).anyMatch(row -> row.length != profile.size())) {
      throw new InfeasibleException(
          name,
          "%s must have a row for each of the %s combinations of outcomes, with a value for each of the %s demands",
          name,
          rows,
          profile.size());
    }
    return Arrays.stream(table)
        .map(
            row ->
                Arrays.stream(row)
                    .map(v -> InfeasibleException.requireProbability(name, v))
                    .toArray())
        .toArray(double[][]::new);
  }
}
