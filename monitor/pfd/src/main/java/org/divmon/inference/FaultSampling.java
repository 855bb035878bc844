package org.divmon.inference;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

  private static final List<FaultPresence> IN_SYSTEM = List.of(FaultPresence.BOTH);
  private static final List<FaultPresence> IN_A = List.of(FaultPresence.A_ONLY, FaultPresence.BOTH);
  private static final List<FaultPresence> IN_B = List.of(FaultPresence.B_ONLY, FaultPresence.BOTH);

  private final List<Fault> faults;
  private final Counts counts;
  private final int kept;
  private final Lookahead common;
  private final Lookahead onlyA;
  private final Lookahead onlyB;
  private final double[] commonToCome;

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
    Estimate system = estimate(IN_SYSTEM, Fault::pBoth, kept);
    // Verdicts rest on the system, so the channels make do with smaller samples.
    int forChannel = Math.max(Math.min(kept, LEAST_KEPT), kept / 3);
    return new Sampled(
        estimate(IN_A, Fault::pA, forChannel).pfd,
        estimate(IN_B, Fault::pB, forChannel).pfd,
        system.pfd,
        OptionalDouble.of(system.error));
  }

  Pfd system() {
    return estimate(IN_SYSTEM, Fault::pBoth, kept).pfd;
  }

  private Estimate estimate(List<FaultPresence> adding, ToDoubleFunction<Fault> chance, int room) {
    List<Placings> samples =
        IntStream.range(0, RUNS)
            .mapToObj(run -> run(adding, new SplittableRandom(run), room))
            .toList();
    List<DiscretePfd> runs = samples.stream().map(this::pfd).toList();
    DiscretePfd pooled = pfd(Placings.pooled(samples));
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

  private DiscretePfd pfd(Placings placings) {
    return new DiscretePfd(placings.pfd, exp(logExpectedWeight(placings, faults.size())));
  }

  private Placings run(List<FaultPresence> adding, SplittableRandom random, int room) {
    Placings placings = Placings.start(adding);
    for (int placed = 1; placed <= faults.size(); placed++) {
      placings = thin(placings.with(faults.get(placed - 1)), placed, random, room);
    }
    return placings;
  }

  /** ln of the weight that each placing is expected to end with, relative to the greatest. */
  private double[] logExpectedWeight(Placings placings, int placed) {
    double[] weights = new double[placings.count()];
    double best = Logs.ZERO;
    for (int index = 0; index < weights.length; index++) {
      double inBoth = placings.common[index];
      double inA = placings.onlyA[index];
      double inB = placings.onlyB[index];
      weights[index] =
          placings.logWeight[index]
              + FaultPrior.logAllMissed(counts, inBoth + inA + inB)
              + common.at(placed, inBoth)
              + onlyA.at(placed, inA)
              + onlyB.at(placed, inB);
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
    double[] values = new double[logs.length];
    for (int index = 0; index < logs.length; index++) {
      values[index] = Math.exp(logs[index]);
    }
    return values;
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
  static double score(double expectedWeight, double logExpectedWeight, double interest) {
    // The lookahead lets one fault explain every kind of failure, so the placing that it rates
    // highest may turn out to be impossible. This floor fills any spare room in the sample with the
    // next best placings, however low they are rated.
    double near = 1 / ((1 - logExpectedWeight) * (1 - logExpectedWeight));
    double floor = 1e-6 * near * near * near * near;
    return expectedWeight * (1 + interest) + floor;
  }

  private Placings thin(Placings placings, int placed, SplittableRandom random, int room) {
    double[] logExpectedWeight = logExpectedWeight(placings, placed);
    double[] weights = exp(logExpectedWeight);
    double[] sizes = placings.pfd;
    double mean = Math.max(1e-300, mean(sizes, weights) + commonToCome[placed]);
    double[] rarities = Rarity.of(sizes, weights);
    double[] scores = new double[logExpectedWeight.length];
    for (int index = 0; index < scores.length; index++) {
      // Faults are rare, yet they decide the mean. Still rarer placings decide the upper limit.
      double interest = (sizes[index] + commonToCome[placed]) / mean + TAIL_SHARE * rarities[index];
      scores[index] = score(weights[index], logExpectedWeight[index], interest);
    }
    double[] chances = Thinning.chances(scores, room);
    return placings.keeping(Thinning.draw(chances, random), chances);
  }
}
