package org.divmon.model.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * What making one fault a little rarer, in both channels alike, does to the gain from diversity as
 * the risk ratio measures it (Popov and Strigini, DSN 2001, with the sign of their root corrected).
 * The system itself never gets worse.
 *
 * @param turningPoint the p below which making this fault rarer lowers the gain: the root of {@code
 *     A (2 p + (1 - p)^2 B) = 1}, with A and B the products of {@code 1 + p} and {@code 1 - p} over
 *     the other faults. Empty under forced diversity, or if another fault is certain.
 */
public record Improvement(Fault fault, Effect effect, OptionalDouble turningPoint) {

  /** The direction in which the gain moves. */
  public enum Effect {
    /** The risk ratio falls. */
    RAISES_GAIN,
    /** The risk ratio rises. */
    LOWERS_GAIN,
    /** The risk ratio does not move. */
    NONE
  }

  /** Works in logarithms, since the products underflow with thousands of faults. */
  static List<Improvement> ofEach(FaultList list, ToDoubleFunction<Fault> version) {
    List<Fault> faults = list.faults();
    double[] logClean = logOfNoOther(faults, version);
    double[] logNoneCommon = logOfNoOther(faults, Fault::pBoth);
    boolean forced = list.forced();
    List<Improvement> improvements = new ArrayList<>();
    for (int i = 0; i < faults.size(); i++) {
      Fault fault = faults.get(i);
      double p = version.applyAsDouble(fault);
      double any = -Math.expm1(logClean[i] + Math.log1p(-p));
      double common = -Math.expm1(logNoneCommon[i] + Math.log1p(-fault.pBoth()));
      // The two terms of the quotient rule. Their difference is NaN where both are zero.
      double lead =
          (Math.log(2 * fault.pBoth()) + Math.log(any) + logNoneCommon[i])
              - (Math.log(p) + Math.log(common) + logClean[i]);
      Effect effect =
          lead > 1e-12 ? Effect.RAISES_GAIN : lead < -1e-12 ? Effect.LOWERS_GAIN : Effect.NONE;
      improvements.add(
          new Improvement(
              fault,
              effect,
              forced ? OptionalDouble.empty() : root(logClean[i], logNoneCommon[i])));
    }
    return List.copyOf(improvements);
  }

  private static OptionalDouble root(double logClean, double logNoneCommon) {
    if (Double.isInfinite(logClean)) {
      return OptionalDouble.empty();
    }
    double other = -Math.expm1(logClean);
    double constant = -Math.expm1(logNoneCommon) * Math.exp(logClean - logNoneCommon);
    return OptionalDouble.of(
        constant == 0 ? 0 : constant / (other + Math.sqrt(other * other + (1 - other) * constant)));
  }

  /** For each fault, the logarithm of the probability that no other is present. */
  private static double[] logOfNoOther(List<Fault> faults, ToDoubleFunction<Fault> presence) {
    double[] terms = faults.stream().mapToDouble(presence).map(p -> Math.log1p(-p)).toArray();
    double[] others = new double[terms.length];
    double before = 0;
    double after = 0;
    for (int i = 0; i < terms.length; i++) {
      others[i] += before;
      before += terms[i];
      others[terms.length - 1 - i] += after;
      after += terms[terms.length - 1 - i];
    }
    return others;
  }
}
