package org.divmon.model.modes;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.divmon.model.InfeasibleException;

/**
 * Operation that moves between modes as a Markov process, with a failure rate in each mode
 * (Littlewood, Popov and Strigini, ACM Computing Surveys 33(2), 2001, section 5.3.2). With
 * generator G and start distribution s, reliability over a time t is {@code s exp((G - diag(rates))
 * t) 1}. All rates and times share one unit. Immutable.
 */
public final class Modes {
  /** The work grows with the cube of the number of modes. */
  public static final int MOST_MODES = 100;

  private static final double LARGEST = 1e15;
  private static final int TERMS = 24;

  private final double[] start;
  private final double[][] transitions;

  /**
   * Checks and copies the inputs.
   *
   * @param start the probability of starting in each mode
   * @param transitions the rate of moving from each mode to each other; the diagonal is not read
   */
  public Modes(double[] start, double[][] transitions) {
    int n = start.length;
    if (n > MOST_MODES || transitions.length != n) {
      throw new InfeasibleException(
          "to", "there must be at most %s modes, each with a row of transition rates", MOST_MODES);
    }
    double sum =
        Arrays.stream(start).map(p -> InfeasibleException.requireProbability("start", p)).sum();
    if (Math.abs(sum - 1) > 1e-6) {
      throw new InfeasibleException("start", "start must sum to 1 over the modes, not %s", sum);
    }
    this.start = Arrays.stream(start).map(p -> p / sum).toArray();
    this.transitions = new double[n][];
    for (int from = 0; from < n; from++) {
      double[] row = Arrays.copyOf(transitions[from], transitions[from].length);
      if (from < row.length) {
        row[from] = 0;
      }
      this.transitions[from] = rates("to", row, n);
    }
  }

  /**
   * The probability of at least one failure during a mission. It is found directly, as that of
   * reaching a failed state, so it keeps its precision however small it is.
   */
  public double unreliability(double[] failureRates, double time) {
    int n = start.length;
    double[] rates = rates("failure rate", failureRates, n);
    RealMatrix chain = copiesOfTheModes(1);
    for (int mode = 0; mode < n; mode++) {
      chain.setEntry(mode, n, rates[mode]);
    }
    return reachesLastState(chain, time);
  }

  /**
   * The probability that each of two channels fails at least once during a mission, whether at the
   * same moment or not. It is that of losing a 1-out-of-2 system whose channels are not repaired
   * during the mission, and is never below {@code unreliability(common, time)}. In a single mode it
   * is {@code 1 - exp(-a t) - exp(-b t) + exp(-(a + b - common) t)}, but it is found without
   * subtracting, so it keeps its precision however small it is.
   *
   * @param a channel A's failure rate in each mode, common failures included
   * @param b the same for channel B
   * @param common the rate at which both fail at once; other failures are independent within a mode
   */
  public double bothFailInMission(double[] a, double[] b, double[] common, double time) {
    int n = start.length;
    double[] ratesA = rates("a", a, n);
    double[] ratesB = rates("b", b, n);
    double[] together = rates("common", common, n);
    // The copies stand for neither channel having failed yet, only A, and only B.
    RealMatrix chain = copiesOfTheModes(3);
    for (int mode = 0; mode < n; mode++) {
      if (together[mode] > Math.min(ratesA[mode], ratesB[mode])) {
        throw new InfeasibleException(
            "common",
            "common = %s must be at most a = %s and b = %s, since a common failure is a failure of each channel",
            together[mode],
            ratesA[mode],
            ratesB[mode]);
      }
      chain.setEntry(mode, n + mode, ratesA[mode] - together[mode]);
      chain.setEntry(mode, 2 * n + mode, ratesB[mode] - together[mode]);
      chain.setEntry(mode, 3 * n, together[mode]);
      chain.setEntry(n + mode, 3 * n, ratesB[mode]);
      chain.setEntry(2 * n + mode, 3 * n, ratesA[mode]);
    }
    return reachesLastState(chain, time);
  }

  /** The transition rates within each copy of the modes, and one last state that is never left. */
  private RealMatrix copiesOfTheModes(int copies) {
    int n = start.length;
    RealMatrix chain = MatrixUtils.createRealMatrix(copies * n + 1, copies * n + 1);
    for (int copy = 0; copy < copies; copy++) {
      chain.setSubMatrix(transitions, copy * n, copy * n);
    }
    return chain;
  }

  /** The mission starts in the first copy of the modes. */
  private double reachesLastState(RealMatrix chain, double time) {
    requireInRange("the mission time", time);
    int n = chain.getRowDimension() - 1;
    double[] leaving = new double[n + 1];
    Arrays.setAll(leaving, state -> Arrays.stream(chain.getRow(state)).sum());
    RealMatrix shifted = chain.copy();
    // Adding the fastest rate to the diagonal makes every entry non-negative, so nothing cancels.
    // It only scales the exponential, whose rows are known to sum to 1.
    double fastest = Arrays.stream(leaving).max().orElseThrow();
    for (int state = 0; state <= n; state++) {
      shifted.setEntry(state, state, fastest - leaving[state]);
    }
    int squarings = Math.max(0, Math.getExponent(fastest * time) + 2);
    RealMatrix moves = stochastic(series(shifted.scalarMultiply(Math.scalb(time, -squarings))));
    for (int i = 0; i < squarings; i++) {
      moves = stochastic(moves.multiply(moves));
    }
    return Math.min(1, moves.preMultiply(Arrays.copyOf(start, n + 1))[n]);
  }

  private static RealMatrix series(RealMatrix small) {
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(small.getRowDimension());
    RealMatrix sum = term;
    for (int k = 1; k <= TERMS; k++) {
      term = term.multiply(small).scalarMultiply(1.0 / k);
      sum = sum.add(term);
    }
    return sum;
  }

  private static RealMatrix stochastic(RealMatrix matrix) {
    for (int row = 0; row < matrix.getRowDimension(); row++) {
      double sum = Arrays.stream(matrix.getRow(row)).sum();
      matrix.setRowVector(row, matrix.getRowVector(row).mapDivide(sum));
    }
    return matrix;
  }

  private static double[] rates(String input, double[] rates, int modes) {
    if (rates.length != modes) {
      throw new InfeasibleException(input, "there must be a rate for each of the %s modes", modes);
    }
    Arrays.stream(rates).forEach(rate -> requireInRange("a rate", rate));
    return rates.clone();
  }

  private static void requireInRange(String what, double value) {
    if (!(value >= 0 && value <= LARGEST)) {
      throw new InfeasibleException(what, "%s must be from 0 to 1e15, not %s", what, value);
    }
  }
}
