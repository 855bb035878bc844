package org.divmon.model.faults;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.divmon.model.InfeasibleException;

/**
 * The fault-creation model of Popov and Strigini (DSN 2001). Each fault enters each version
 * independently, and failure regions are disjoint, so a pfd is the sum of q over the faults
 * present.
 */
public record FaultList(List<Fault> faults) implements FaultModel {
  /** Checks that the failure regions fit into the space of demands. */
  public FaultList {
    faults = List.copyOf(faults);
    double sum = faults.stream().mapToDouble(Fault::q).sum();
    if (sum > 1 + 1e-9) {
      throw new InfeasibleException(
          "q", "failure regions are disjoint, so q must sum to at most 1, not %s", sum);
    }
  }

  /** Whether any fault is likelier in one channel than in the other. */
  @Override
  public boolean forced() {
    return FaultModel.super.forced();
  }

  /** The pfd of a random version of channel A. */
  @Override
  public PfdDistribution versionA() {
    return distribution(Fault::pA);
  }

  /** The pfd of a random version of channel B. */
  @Override
  public PfdDistribution versionB() {
    return distribution(Fault::pB);
  }

  /** The pfd of a random pair, which has a fault with probability {@code pA pB}. */
  @Override
  public PfdDistribution system() {
    return distribution(Fault::pBoth);
  }

  /**
   * {@code P(a common fault) / P(any fault in a version)}; the smaller, the more diversity gains.
   * Under forced diversity the version is of the channel less likely to have a fault, which gives
   * the less favourable ratio. Empty if that channel cannot have one.
   */
  @Override
  public OptionalDouble riskRatio() {
    double any = distribution(betterChannel()).anyFault();
    return any == 0 ? OptionalDouble.empty() : OptionalDouble.of(system().anyFault() / any);
  }

  @Override
  public FaultList scaled(double factor) {
    return new FaultList(faults.stream().map(fault -> fault.scaled(factor)).toList());
  }

  /** For each fault in order, what making that fault alone rarer does to {@link #riskRatio}. */
  public List<Improvement> improvements() {
    return Improvement.ofEach(this, betterChannel());
  }

  private ToDoubleFunction<Fault> betterChannel() {
    return versionA().anyFault() <= versionB().anyFault() ? Fault::pA : Fault::pB;
  }

  private PfdDistribution distribution(ToDoubleFunction<Fault> presence) {
    double[] p = faults.stream().mapToDouble(presence).toArray();
    IndependentSum sum =
        new IndependentSum(p, faults.stream().mapToDouble(Fault::q).toArray(), List.of());
    return new PfdDistribution(
        sum, sum.mean(), sum.sd(), Arrays.stream(p).map(value -> Math.log1p(-value)).sum());
  }
}
