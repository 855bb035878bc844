package org.divmon.model.population;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a failure matrix says about systems built from its versions. The difficulty theta of a
 * demand is the weighted share of versions that fail on it, and channels are drawn independently
 * (Littlewood, Popov and Strigini, ACM Computing Surveys 33(2), 2001, section 4). Immutable.
 */
public final class Population {
  private final FailureMatrix sums;
  private final double[] groupPfds;
  private final double[][] groupPairPfds;
  private final double pfd1;
  private final double pfd2;

  /**
   * Mean pfds of a 1-out-of-N system, with N the number of groups (Salako 2012, theorem 5.2.2).
   *
   * @param forced with one channel from each group; never the higher
   * @param unforced over all choices that use some group more than once, weighted equally
   */
  public record Assignment(double forced, double unforced) {}

  Population(FailureMatrix sums) {
    this.sums = sums;
    groupPfds = new double[sums.groups.size()];
    groupPairPfds = new double[groupPfds.length][groupPfds.length];
    double first = 0;
    double second = 0;
    for (int i = 0; i < sums.joint.length; i++) {
      first += sums.share[i] * pfd(i, i);
      groupPfds[sums.groupOf[i]] += sums.shareOfGroup[i] * pfd(i, i);
      for (int j = 0; j < sums.joint.length; j++) {
        second += sums.share[i] * sums.share[j] * pfd(i, j);
        groupPairPfds[sums.groupOf[i]][sums.groupOf[j]] +=
            sums.shareOfGroup[i] * sums.shareOfGroup[j] * pfd(i, j);
      }
    }
    pfd1 = Math.min(1, first);
    pfd2 = Math.min(pfd1, second);
  }

  /** The versions, in the order of their positions. */
  public List<Version> versions() {
    return sums.versions;
  }

  /** The groups, in the order in which the versions first name them. */
  public List<String> groups() {
    return sums.groups;
  }

  /** The mean pfd of a version, {@code E[theta]}. */
  public double pfd1() {
    return pfd1;
  }

  /** The mean pfd of a version from one group. */
  public double pfd1(String group) {
    return groupPfds[FailureMatrix.indexOf(group, sums.groups)];
  }

  /** Eckhardt and Lee: the mean pfd of a pair drawn with replacement, {@code E[theta^2]}. */
  public double pfd2() {
    return pfd2;
  }

  /** Littlewood and Miller: the mean pfd of a pair from two groups, {@code E[thetaA thetaB]}. */
  public double pfd2(String groupA, String groupB) {
    return groupPairPfds[FailureMatrix.indexOf(groupA, sums.groups)][
        FailureMatrix.indexOf(groupB, sums.groups)];
  }

  /** The mean pfd of one of the architectures that the matrix was started with. */
  public double pfd(Architecture architecture) {
    int index = sums.architectures.indexOf(architecture);
    if (index < 0) {
      throw new IllegalArgumentException("the matrix was not started with " + architecture);
    }
    return sums.architectureFailures[index] / sums.total;
  }

  /** Forced against unforced diversity; empty with only one group. */
  public Optional<Assignment> assignment() {
    int n = sums.groups.size();
    if (n < 2) {
      return Optional.empty();
    }
    double allDiffer = 1;
    for (int i = 1; i <= n; i++) {
      allDiffer *= (double) i / n;
    }
    double forced = sums.allGroupsFail / sums.total;
    double any = sums.mixtureFails / sums.total;
    return Optional.of(new Assignment(forced, (any - allDiffer * forced) / (1 - allDiffer)));
  }

  /** The outcomes of the versions at two positions, in the units of the demands' weights. */
  public PairOutcomes pair(int a, int b) {
    double both = joint(a, b);
    double aOnly = Math.max(0, joint(a, a) - both);
    double bOnly = Math.max(0, joint(b, b) - both);
    return new PairOutcomes(Math.max(0, sums.total - both - aOnly - bOnly), aOnly, bOnly, both);
  }

  /** The spread over pairs of distinct versions; empty with only one version. */
  public Optional<PairSpread> spread() {
    return sums.joint.length < 2 ? Optional.empty() : Optional.of(new PairSpread(this, sums.share));
  }

  /** The test of independence; empty unless the weights are whole numbers, which count demands. */
  public Optional<IndependenceTest> independence() {
    if (!sums.counted || sums.total > 0x1p53) {
      return Optional.empty();
    }
    double[] pfds = IntStream.range(0, sums.joint.length).mapToDouble(i -> pfd(i, i)).toArray();
    return Optional.of(IndependenceTest.of((long) sums.total, (long) sums.coincident, pfds));
  }

  double pfd(int a, int b) {
    return joint(a, b) / sums.total;
  }

  private double joint(int a, int b) {
    return sums.joint[Math.max(a, b)][Math.min(a, b)];
  }
}
