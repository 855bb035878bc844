package org.divmon.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.divmon.model.faults.Fault;

/**
 * The fault-creation posterior for lists too long to enumerate. A placing says of each fault which
 * channels hold it. Faults are placed one at a time, largest first. Whenever there are too many
 * placings, those likely to end with a large weight are all kept, and the rest are sampled and
 * reweighted, which leaves every sum unbiased (Fearnhead and Clifford's resampling). The spread
 * between independent runs gives the error, which {@link SampledPfd} holds against the upper tails.
 */
final class FaultSampling {
  private static final int RUNS = 5;
  private static final int PLACINGS_IN_A_RUN = 50_000;
  private static final int LEAST_KEPT = 500;

  /** What each factor of e in a tail gets of the sample, where the likeliest placings get 1. */
  private static final double TAIL_SHARE = 0.15;

  private final List<Fault> faults;
  private final Counts counts;
  private final int kept;
  private final Lookahead common;
  private final Lookahead onlyA;
  private final Lookahead onlyB;
  private final double[] commonToCome;

  /** The sizes of the regions of each kind so far, and the log of the weight before any demand. */
  private record Placing(double common, double onlyA, double onlyB, double logWeight) {
    double a() {
      return common + onlyA;
    }

    double b() {
      return common + onlyB;
    }
  }

  /** One pfd, and the standard error of its mean as a share of it. */
  private record Estimate(Pfd pfd, double error) {}

  private record Sampled(Pfd a, Pfd b, Pfd system, OptionalDouble samplingError)
      implements Posterior {}

  /** The faults are in falling order of size. */
  FaultSampling(List<Fault> faults, Counts counts) {
    this(faults, counts, Math.max(LEAST_KEPT, PLACINGS_IN_A_RUN / faults.size()));
  }

  /** Keeps about this many placings after each fault. */
  FaultSampling(List<Fault> faults, Counts counts, int kept) {
    this.faults = faults;
    this.counts = counts;
    this.kept = kept;
    long demands = counts.demands();
    common = new Lookahead(faults, FaultPresence.BOTH::chance, counts.both(), demands);
    onlyA = new Lookahead(faults, FaultPresence.A_ONLY::chance, counts.aOnly(), demands);
    onlyB = new Lookahead(faults, FaultPresence.B_ONLY::chance, counts.bOnly(), demands);
    commonToCome = commonToCome(faults, demands);
  }

  /** By the number of faults placed, roughly what the rest would add to the system's mean. */
  static double[] commonToCome(List<Fault> faults, long demands) {
    double[] sums = new double[faults.size() + 1];
    for (int placed = faults.size() - 1; placed >= 0; placed--) {
      Fault next = faults.get(placed);
      sums[placed] = sums[placed + 1] + next.pBoth() * next.q() * Math.exp(-demands * next.q());
    }
    return sums;
  }

  /** Each pfd has a sample of its own, which is steered into that pfd's tail. */
  Posterior posterior() {
    Estimate system = estimate(Placing::common, Fault::pBoth, kept);
    // Verdicts rest on the system, so the channels make do with smaller samples.
    int forChannel = Math.max(Math.min(kept, LEAST_KEPT), kept / 3);
    return new Sampled(
        estimate(Placing::a, Fault::pA, forChannel).pfd,
        estimate(Placing::b, Fault::pB, forChannel).pfd,
        system.pfd,
        OptionalDouble.of(system.error));
  }

  Pfd system() {
    return estimate(Placing::common, Fault::pBoth, kept).pfd;
  }

  private Estimate estimate(
      ToDoubleFunction<Placing> size, ToDoubleFunction<Fault> chance, int room) {
    List<Placing> placings = new ArrayList<>();
    List<DiscretePfd> runs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      List<Placing> own = run(size, new SplittableRandom(run), room);
      runs.add(pfd(own, size));
      placings.addAll(own);
    }
    DiscretePfd pooled = pfd(placings, size);
    double mean = pooled.mean().orElseThrow();
    double squares =
        runs.stream().mapToDouble(run -> Math.pow(run.mean().orElseThrow() - mean, 2)).sum();
    double greatest =
        faults.stream()
            .filter(fault -> chance.applyAsDouble(fault) > 0)
            .mapToDouble(Fault::q)
            .sum();
    return new Estimate(
        SampledPfd.cautious(pooled, runs, greatest),
        mean == 0 ? 0 : Math.sqrt(squares / (RUNS * (RUNS - 1))) / mean);
  }

  private DiscretePfd pfd(List<Placing> placings, ToDoubleFunction<Placing> size) {
    return new DiscretePfd(sizes(placings, size), exp(logExpectedWeight(placings, faults.size())));
  }

  private static double[] sizes(List<Placing> placings, ToDoubleFunction<Placing> size) {
    return placings.stream().mapToDouble(size).toArray();
  }

  private List<Placing> run(ToDoubleFunction<Placing> size, SplittableRandom random, int room) {
    List<Placing> placings = List.of(new Placing(0, 0, 0, 0));
    for (int placed = 1; placed <= faults.size(); placed++) {
      placings = thin(grow(placings, faults.get(placed - 1), size), size, placed, random, room);
    }
    return placings;
  }

  /**
   * The placings with one more fault, in order of size. Thinning moves weight between neighbours,
   * so in this order it barely disturbs the pfd.
   */
  private static List<Placing> grow(
      List<Placing> placings, Fault fault, ToDoubleFunction<Placing> size) {
    double q = fault.q();
    double absent = FaultPresence.NEITHER.logChance(fault);
    double inA = FaultPresence.A_ONLY.logChance(fault);
    double inB = FaultPresence.B_ONLY.logChance(fault);
    double inBoth = FaultPresence.BOTH.logChance(fault);
    List<Placing> grown = new ArrayList<>();
    List<Placing> larger = new ArrayList<>();
    for (Placing old : placings) {
      Placing[] children = {
        new Placing(old.common, old.onlyA, old.onlyB, old.logWeight + absent),
        new Placing(old.common, old.onlyA + q, old.onlyB, old.logWeight + inA),
        new Placing(old.common, old.onlyA, old.onlyB + q, old.logWeight + inB),
        new Placing(old.common + q, old.onlyA, old.onlyB, old.logWeight + inBoth)
      };
      for (Placing child : children) {
        (size.applyAsDouble(child) > size.applyAsDouble(old) ? larger : grown).add(child);
      }
    }
    // Each list is in order already, which makes the sort a quick merge.
    grown.addAll(larger);
    grown.sort(Comparator.comparingDouble(size));
    return grown;
  }

  /** ln of the weight that each placing is expected to end with, relative to the greatest. */
  private double[] logExpectedWeight(List<Placing> placings, int placed) {
    double[] weights = new double[placings.size()];
    double best = Logs.ZERO;
    for (int index = 0; index < weights.length; index++) {
      Placing placing = placings.get(index);
      weights[index] =
          placing.logWeight
              + FaultPrior.logAllMissed(counts, placing.common + placing.onlyA + placing.onlyB)
              + common.at(placed, placing.common)
              + onlyA.at(placed, placing.onlyA)
              + onlyB.at(placed, placing.onlyB);
      best = Math.max(best, weights[index]);
    }
    if (best == Logs.ZERO) {
      throw FaultPrior.impossible(counts);
    }
    for (int index = 0; index < weights.length; index++) {
      weights[index] -= best;
    }
    return weights;
  }

  private static double[] exp(double[] logs) {
    return Arrays.stream(logs).map(Math::exp).toArray();
  }

  private static double mean(double[] sizes, double[] weights) {
    double moment = 0;
    double total = 0;
    for (int index = 0; index < weights.length; index++) {
      moment += weights[index] * sizes[index];
      total += weights[index];
    }
    return moment / total;
  }

  /** How much a placing is worth keeping, given what it means to a pfd's mean and upper tail. */
  static double score(double logExpectedWeight, double interest) {
    // The lookahead lets one fault explain every kind of failure, so the placing that it rates
    // highest may turn out to be impossible. This floor fills any spare room in the sample with the
    // next best placings, however low they are rated.
    double near = 1 / ((1 - logExpectedWeight) * (1 - logExpectedWeight));
    double floor = 1e-6 * near * near * near * near;
    return Math.exp(logExpectedWeight) * (1 + interest) + floor;
  }

  private List<Placing> thin(
      List<Placing> placings,
      ToDoubleFunction<Placing> size,
      int placed,
      SplittableRandom random,
      int room) {
    double[] logExpectedWeight = logExpectedWeight(placings, placed);
    double[] weights = exp(logExpectedWeight);
    double[] sizes = sizes(placings, size);
    double mean = Math.max(1e-300, mean(sizes, weights) + commonToCome[placed]);
    double[] rarities = Rarity.of(sizes, weights);
    double[] scores = new double[logExpectedWeight.length];
    for (int index = 0; index < scores.length; index++) {
      // Faults are rare, yet they decide the mean. Still rarer placings decide the upper limit.
      double interest = (sizes[index] + commonToCome[placed]) / mean + TAIL_SHARE * rarities[index];
      scores[index] = score(logExpectedWeight[index], interest);
    }
    double[] chances = Thinning.chances(scores, room);
    boolean[] drawn = Thinning.draw(chances, random);
    List<Placing> survivors = new ArrayList<>();
    for (int index = 0; index < drawn.length; index++) {
      if (drawn[index]) {
        Placing old = placings.get(index);
        double logWeight = old.logWeight - Math.log(chances[index]);
        survivors.add(new Placing(old.common, old.onlyA, old.onlyB, logWeight));
      }
    }
    return survivors;
  }
}
