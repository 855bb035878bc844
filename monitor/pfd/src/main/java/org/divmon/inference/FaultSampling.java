package org.divmon.inference;

import java.util.ArrayList;
import java.util.Arrays;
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
 * between independent runs gives the error.
 */
final class FaultSampling {
  private static final int STATES = 4;
  private static final int RUNS = 5;
  private static final int PLACINGS_IN_A_RUN = 50_000;
  private static final int LEAST_KEPT = 500;

  private final List<Fault> faults;
  private final Counts counts;
  private final int kept;
  private final Lookahead common;
  private final Lookahead onlyA;
  private final Lookahead onlyB;
  private final double[] commonToCome;

  /** The sizes of the regions of each kind so far, and the log of the weight before any demand. */
  private record Placing(double common, double onlyA, double onlyB, double logWeight) {}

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

  Posterior posterior() {
    List<Placing> pooled = new ArrayList<>();
    double[] means = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      List<Placing> placings = run(new SplittableRandom(run));
      means[run] = meanCommon(placings, exp(logExpectedWeight(placings, faults.size())));
      pooled.addAll(placings);
    }
    double[] weights = exp(logExpectedWeight(pooled, faults.size()));
    double mean = meanCommon(pooled, weights);
    double squares = Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum();
    return new Sampled(
        pfd(pooled, placing -> placing.common + placing.onlyA, weights),
        pfd(pooled, placing -> placing.common + placing.onlyB, weights),
        pfd(pooled, Placing::common, weights),
        OptionalDouble.of(mean == 0 ? 0 : Math.sqrt(squares / (RUNS * (RUNS - 1))) / mean));
  }

  private static Pfd pfd(List<Placing> placings, ToDoubleFunction<Placing> size, double[] weights) {
    return new DiscretePfd(placings.stream().mapToDouble(size).toArray(), weights);
  }

  private List<Placing> run(SplittableRandom random) {
    List<Placing> placings = List.of(new Placing(0, 0, 0, 0));
    for (int placed = 1; placed <= faults.size(); placed++) {
      placings = thin(grow(placings, faults.get(placed - 1)), placed, random);
    }
    return placings;
  }

  private static List<Placing> grow(List<Placing> placings, Fault fault) {
    double q = fault.q();
    double absent = FaultPresence.NEITHER.logChance(fault);
    double inA = FaultPresence.A_ONLY.logChance(fault);
    double inB = FaultPresence.B_ONLY.logChance(fault);
    double inBoth = FaultPresence.BOTH.logChance(fault);
    List<Placing> grown = new ArrayList<>();
    for (Placing old : placings) {
      grown.add(new Placing(old.common, old.onlyA, old.onlyB, old.logWeight + absent));
      grown.add(new Placing(old.common, old.onlyA + q, old.onlyB, old.logWeight + inA));
      grown.add(new Placing(old.common, old.onlyA, old.onlyB + q, old.logWeight + inB));
      grown.add(new Placing(old.common + q, old.onlyA, old.onlyB, old.logWeight + inBoth));
    }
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

  private static double meanCommon(List<Placing> placings, double[] weights) {
    double moment = 0;
    double total = 0;
    for (int index = 0; index < weights.length; index++) {
      moment += weights[index] * placings.get(index).common;
      total += weights[index];
    }
    return moment / total;
  }

  /** How much a placing is worth keeping, given its common regions' size over the mean size. */
  static double score(double logExpectedWeight, double relativeCommon) {
    // The lookahead lets one fault explain every kind of failure, so the placing that it rates
    // highest may turn out to be impossible. This floor fills any spare room in the sample with the
    // next best placings, however low they are rated.
    double near = 1 / ((1 - logExpectedWeight) * (1 - logExpectedWeight));
    double floor = 1e-6 * near * near * near * near;
    // Common faults are rare, yet they decide the system's mean and upper limit. The second factor
    // gives about half of the sample to placings that have them.
    return Math.exp(logExpectedWeight) * (1 + relativeCommon) + floor;
  }

  private List<Placing> thin(List<Placing> placings, int placed, SplittableRandom random) {
    double[] logExpectedWeight = logExpectedWeight(placings, placed);
    double mean =
        Math.max(1e-300, meanCommon(placings, exp(logExpectedWeight)) + commonToCome[placed]);
    double[] scores = new double[logExpectedWeight.length];
    for (int index = 0; index < scores.length; index++) {
      scores[index] =
          score(
              logExpectedWeight[index], (placings.get(index).common + commonToCome[placed]) / mean);
    }
    double[] chances = Thinning.chances(scores, kept);
    boolean[] drawn = Thinning.draw(chances, STATES, random);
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
