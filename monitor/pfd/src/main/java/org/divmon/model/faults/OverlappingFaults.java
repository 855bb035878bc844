package org.divmon.model.faults;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.divmon.model.InfeasibleException;

/**
 * Faults whose regions may overlap. Groups of faults that share no demand are independent, so each
 * group is enumerated alone and the results are added. If that is too much work, it is sampled.
 */
final class OverlappingFaults implements FaultModel {
  /** Each value of a group but the largest group costs a pass over the grid. */
  private static final int MOST_FURTHER_VALUES = 1 << 15;

  private final List<Fault> faults;
  private final List<CoveredDemands> regions;
  private final List<OverlapGroup> groups;

  OverlappingFaults(List<Fault> faults, List<CoveredDemands> regions) {
    double sum = regions.stream().mapToDouble(CoveredDemands::q).sum();
    if (sum > 1 + 1e-9) {
      throw new InfeasibleException(
          "q", "no demand is in two regions, so their q must sum to at most 1, not %s", sum);
    }
    if (regions.stream()
        .flatMap(region -> region.faults().stream())
        .anyMatch(fault -> fault < 0 || fault >= faults.size())) {
      throw new InfeasibleException("faults", "a region must name only faults of the list");
    }
    this.faults = List.copyOf(faults);
    this.regions =
        regions.stream().filter(region -> region.q() > 0 && !region.faults().isEmpty()).toList();
    this.groups = OverlapGroup.split(this.faults, this.regions);
  }

  @Override
  public List<Fault> faults() {
    return faults;
  }

  @Override
  public PfdDistribution versionA() {
    return distribution(List.of(Fault::pA));
  }

  @Override
  public PfdDistribution versionB() {
    return distribution(List.of(Fault::pB));
  }

  @Override
  public PfdDistribution system() {
    return distribution(List.of(Fault::pA, Fault::pB));
  }

  @Override
  public OptionalDouble riskRatio() {
    double any =
        -Math.expm1(
            Math.max(asIfDisjoint(Fault::pA).logOfZero(), asIfDisjoint(Fault::pB).logOfZero()));
    return any == 0 ? OptionalDouble.empty() : OptionalDouble.of(system().anyFault() / any);
  }

  @Override
  public FaultModel scaled(double factor) {
    return new OverlappingFaults(
        faults.stream().map(fault -> fault.scaled(factor)).toList(), regions);
  }

  /** The probability of a demand on which all of these channels fail. */
  private PfdDistribution distribution(List<ToDoubleFunction<Fault>> channels) {
    return enumerated(channels)
        .map(sum -> new PfdDistribution(sum, sum.mean(), sum.sd(), sum.logOfZero()))
        .orElseGet(() -> sampled(channels));
  }

  private Optional<IndependentSum> enumerated(List<ToDoubleFunction<Fault>> channels) {
    List<Atoms> twoValued = new ArrayList<>();
    List<Atoms> others = new ArrayList<>();
    long values = 0;
    int largest = 0;
    for (OverlapGroup group : groups) {
      Optional<Atoms> found = group.enumerate(channels);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      Atoms atoms = found.get();
      if (atoms.size() == 2 && atoms.value(0) == 0) {
        twoValued.add(atoms);
      } else {
        others.add(atoms);
        values += atoms.size();
        largest = Math.max(largest, atoms.size());
      }
      if (values - largest > MOST_FURTHER_VALUES) {
        return Optional.empty();
      }
    }
    others.sort(Comparator.comparingInt(Atoms::size).reversed());
    return Optional.of(
        new IndependentSum(
            twoValued.stream().mapToDouble(atoms -> Math.min(1, atoms.mass(1))).toArray(),
            twoValued.stream().mapToDouble(Atoms::largest).toArray(),
            others));
  }

  private PfdDistribution sampled(List<ToDoubleFunction<Fault>> channels) {
    List<OverlapMoments> moments =
        groups.stream().map(group -> new OverlapMoments(group, channels)).toList();
    double mean = moments.stream().mapToDouble(OverlapMoments::mean).sum();
    double sd = Math.sqrt(moments.stream().mapToDouble(OverlapMoments::variance).sum());
    List<IndependentSum> versions = channels.stream().map(this::asIfDisjoint).toList();
    SampledTails tails =
        new SampledTails(
            new OverlapGroup(faults, regions),
            channels,
            new SampledTails.Bounds(
                mean,
                sd,
                moments.stream().mapToDouble(OverlapMoments::failingRegions).sum(),
                moments.stream().mapToDouble(OverlapMoments::largest).sum(),
                versions));
    return new PfdDistribution(
        tails,
        mean,
        sd,
        versions.size() == 1
            ? versions.get(0).logOfZero()
            : Math.log1p(-tails.compliance(0).missed()));
  }

  /** A version's pfd with each fault's whole region added, which is never below its true pfd. */
  private IndependentSum asIfDisjoint(ToDoubleFunction<Fault> channel) {
    double[] q = new double[faults.size()];
    regions.forEach(region -> region.faults().forEach(fault -> q[fault] += region.q()));
    return new IndependentSum(faults.stream().mapToDouble(channel).toArray(), q, List.of());
  }
}
