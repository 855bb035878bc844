package org.divmon.model.logic;

import java.util.Arrays;
import java.util.List;
import org.divmon.model.InfeasibleException;

/**
 * A range of difficulty estimated as {@code theta = f n}, where f is a density of faults and n the
 * amount of logic that a demand needs: from the smallest subsystem alone to all of them (Bishop and
 * Strigini, "Estimating worst case failure dependency with partial knowledge of the difficulty
 * function", sections 5 and 6). The authors call the method preliminary and their densities only
 * indicative.
 *
 * @param ratio the largest amount of logic over the smallest, which does not depend on f
 */
public record LogicDifficulty(double thetaLo, double thetaHi, double ratio) {
  /** Faults per input or output, from a survey of 96 PLC programs. Indicative only. */
  public static final double FAULTS_PER_IO = 3.0e-4;

  /** Faults per coil, from the same survey. Indicative only. */
  public static final double FAULTS_PER_COIL = 5.0e-4;

  private static final double ROUNDING = 1e-9;

  /** One train whose subsystems have nothing in common. */
  public static LogicDifficulty ofSubsystems(double density, double... sizes) {
    return of(density, Arrays.stream(sizes).min().orElse(0), Arrays.stream(sizes).sum());
  }

  /** One train, from the least and the most logic that a demand can need. */
  public static LogicDifficulty of(double density, double smallest, double whole) {
    if (!(density > 0 && density <= 1)) {
      throw new InfeasibleException(
          "fault_density", "fault_density must be above 0 and at most 1, not %s", density);
    }
    if (!(smallest > 0 && smallest <= whole)) {
      throw new InfeasibleException(
          "size", "a subsystem's size must be above 0 and at most the whole, not %s", smallest);
    }
    if (density * whole > 1) {
      throw new InfeasibleException(
          "fault_density",
          "fault_density * size = %s * %s must be at most 1, since it is a probability; the logic is too large for this model",
          density,
          whole);
    }
    return new LogicDifficulty(density * smallest, density * whole, whole / smallest);
  }

  /**
   * The train whose bound is the highest at this mean pfd, to stand for both channels.
   *
   * @throws InfeasibleException if the mean is outside any train's range, which rules it out
   */
  public static LogicDifficulty worst(List<LogicDifficulty> trains, double pfd1) {
    for (LogicDifficulty train : trains) {
      if (!(pfd1 >= train.thetaLo * (1 - ROUNDING) && pfd1 <= train.thetaHi * (1 + ROUNDING))) {
        throw new InfeasibleException(
            "pfd1",
            "pfd1 = %s must be from theta_lo = %s to theta_hi = %s in every train",
            pfd1,
            train.thetaLo,
            train.thetaHi);
      }
    }
    return trains.stream()
        .max((left, right) -> Double.compare(left.excess(pfd1), right.excess(pfd1)))
        .orElseThrow(() -> new InfeasibleException("size", "there must be at least one train"));
  }

  /** The bound is pfd1^2 plus this. */
  private double excess(double pfd1) {
    return (thetaHi - pfd1) * (pfd1 - thetaLo);
  }
}
