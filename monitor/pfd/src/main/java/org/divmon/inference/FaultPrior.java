package org.divmon.inference;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;
import org.jspecify.annotations.Nullable;

/**
 * The fault-creation model as a prior (Popov and Strigini, "The reliability of diverse systems: a
 * contribution using modelling of the fault creation process", 2001).
 *
 * <p>Each fault is in A and in B independently, with its probabilities pA and pB. Failure regions
 * are disjoint, so an outcome's probability is the sum of q over the faults in that state.
 * Posteriors are exact up to {@value #MOST_ENUMERATED} faults. Beyond that they are sampled with a
 * fixed seed, and give their {@link Posterior#samplingError}. Upper tails then include a margin for
 * that error, so that probabilities err low and upper limits high.
 */
public final class FaultPrior implements Prior {
  static final int MOST_ENUMERATED = 10;
  private static final double SAMPLED_DEMANDS_TOLERANCE = 0.01;

  private final List<Fault> faults;
  private final double noHarmlessCommonFault;
  private @Nullable Posterior beforeAnyDemand;
  private volatile @Nullable Updated latest;

  private record Updated(Counts counts, Posterior posterior) {}

  public FaultPrior(FaultList list) {
    faults =
        list.faults().stream()
            .filter(fault -> fault.q() > 0)
            .sorted(Comparator.comparingDouble(Fault::q).reversed())
            .toList();
    noHarmlessCommonFault =
        list.faults().stream()
            .filter(fault -> fault.q() == 0)
            .mapToDouble(fault -> 1 - fault.pBoth())
            .reduce(1, (left, right) -> left * right);
  }

  @Override
  public Posterior posterior(Counts counts) {
    return counts.demands() == 0 ? beforeAnyDemand() : latest(counts);
  }

  /** One assessment asks for the same costly posterior several times. */
  private Posterior latest(Counts counts) {
    Updated known = latest;
    if (known == null || !known.counts.equals(counts)) {
      known = new Updated(counts, update(counts));
      latest = known;
    }
    return known.posterior;
  }

  private synchronized Posterior beforeAnyDemand() {
    if (beforeAnyDemand == null) {
      beforeAnyDemand = update(Counts.NONE);
    }
    return beforeAnyDemand;
  }

  @Override
  public OptionalLong demandsNeeded(Counts counts, double bound, double confidence) {
    return new DemandSearch(this::system, counts, bound, confidence)
        .within(enumerated() ? 0 : SAMPLED_DEMANDS_TOLERANCE);
  }

  /** The system's posterior, without the cost of sampling the channels'. */
  private Pfd system(Counts counts) {
    Updated known = latest;
    boolean atHand = counts.demands() == 0 || (known != null && known.counts.equals(counts));
    return enumerated() || atHand
        ? posterior(counts).system()
        : new FaultSampling(faults, counts).system();
  }

  private boolean enumerated() {
    return faults.size() <= MOST_ENUMERATED;
  }

  private Posterior update(Counts counts) {
    Posterior pfds =
        enumerated()
            ? new FaultEnumeration(faults, counts).posterior()
            : new FaultSampling(faults, counts).posterior();
    return new FaultPosterior(
        pfds.a(),
        pfds.b(),
        pfds.system(),
        OptionalDouble.of(pfds.system().cdf(0) * noHarmlessCommonFault),
        pfds.samplingError());
  }

  /** ln of the probability that all the clean demands missed regions of this total size. */
  static double logAllMissed(Counts counts, double regions) {
    if (counts.ok() == 0 || regions > 1 - 1e-12) {
      return Logs.power(Logs.ZERO, counts.ok());
    }
    // Math.log1p is a slow native call. The factor makes up for the rounding of 1 - regions.
    double missed = 1 - regions;
    return counts.ok() * (missed == 1 ? -regions : Math.log(missed) * (regions / (1 - missed)));
  }

  static ImpossibleCountsException impossible(Counts counts) {
    return new ImpossibleCountsException(
        "no placing of the listed faults gives "
            + counts.ok()
            + " ok, "
            + counts.aOnly()
            + " a_only, "
            + counts.bOnly()
            + " b_only and "
            + counts.both()
            + " both; each kind of failure needs a fault of its own, so the list lacks one");
  }

  private record FaultPosterior(
      Pfd a, Pfd b, Pfd system, OptionalDouble perfect, OptionalDouble samplingError)
      implements Posterior {}
}
