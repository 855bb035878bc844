package org.divmon.model.population;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.divmon.model.InfeasibleException;

/**
 * Takes in which versions fail on each demand, one demand at a time, and keeps only sums. Memory
 * grows with the square of the number of versions, and not with the demands. For one thread.
 */
public final class FailureMatrix {
  /** The sums for this many versions take 64 MB. */
  public static final int MOST_VERSIONS = 4000;

  /** The sums for pairs of groups are worked out from those for pairs of versions. */
  public static final int MOST_GROUPS = 100;

  final List<Version> versions;
  final List<String> groups;
  final List<Architecture> architectures;

  /** Each version's share of the whole population, and of its own group. */
  final double[] share;

  final double[] shareOfGroup;
  final int[] groupOf;

  /** The weight of the demands that versions i and j both fail, for {@code j <= i}. */
  final double[][] joint;

  final double[] architectureFailures;
  double total;
  double coincident;
  double allGroupsFail;
  double mixtureFails;
  boolean counted = true;

  private final int[][] channelGroups;
  private final int[] failing;

  /** The difficulty of the present demand for each group, and last for the whole population. */
  private final double[] theta;

  private boolean closed;

  /** Starts with no demands. The architectures are needed now, since each demand is seen once. */
  public FailureMatrix(List<Version> versions, List<Architecture> architectures) {
    this.versions = List.copyOf(versions);
    this.architectures = List.copyOf(architectures);
    this.groups = versions.stream().map(Version::group).distinct().toList();
    if (versions.isEmpty() || versions.size() > MOST_VERSIONS || groups.size() > MOST_GROUPS) {
      throw new InfeasibleException(
          "versions",
          "there must be 1 to %s versions in at most %s groups, not %s in %s",
          MOST_VERSIONS,
          MOST_GROUPS,
          versions.size(),
          groups.size());
    }
    int count = versions.size();
    groupOf = versions.stream().mapToInt(version -> groups.indexOf(version.group())).toArray();
    double[] groupWeights = new double[groups.size()];
    for (int i = 0; i < count; i++) {
      groupWeights[groupOf[i]] += versions.get(i).weight();
    }
    double allWeights = Arrays.stream(groupWeights).sum();
    share = versions.stream().mapToDouble(version -> version.weight() / allWeights).toArray();
    shareOfGroup = new double[count];
    joint = new double[count][];
    for (int i = 0; i < count; i++) {
      shareOfGroup[i] = versions.get(i).weight() / groupWeights[groupOf[i]];
      joint[i] = new double[i + 1];
    }
    channelGroups =
        architectures.stream().map(each -> channelGroups(each, groups)).toArray(int[][]::new);
    architectureFailures = new double[architectures.size()];
    failing = new int[count];
    theta = new double[groups.size() + 1];
  }

  /**
   * Adds demands that the same versions fail.
   *
   * @param weight their number, or their probability; weights count relative to their sum
   * @param failed the positions of the versions that fail, counted from 0; it is not kept
   */
  public void add(double weight, BitSet failed) {
    InfeasibleException.requireNonNegative("weight", weight);
    if (closed) {
      throw new IllegalStateException("no demand can be added after population()");
    }
    if (failed.length() > versions.size()) {
      throw new IllegalArgumentException("there is no version " + (failed.length() - 1));
    }
    total += weight;
    counted &= weight == Math.rint(weight);
    if (failed.isEmpty()) {
      return;
    }
    Arrays.fill(theta, 0);
    int failures = 0;
    for (int i = failed.nextSetBit(0); i >= 0; i = failed.nextSetBit(i + 1)) {
      failing[failures++] = i;
      double[] row = joint[i];
      for (int earlier = 0; earlier < failures; earlier++) {
        row[failing[earlier]] += weight;
      }
      theta[groupOf[i]] += shareOfGroup[i];
      theta[groups.size()] += share[i];
    }
    coincident += failures >= 2 ? weight : 0;
    addSystems(weight);
  }

  /** Ends the input, and gives the results. */
  public Population population() {
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InfeasibleException(
          "weight", "the demands' weights must have a finite sum above 0, not %s", total);
    }
    closed = true;
    return new Population(this);
  }

  private void addSystems(double weight) {
    for (int system = 0; system < channelGroups.length; system++) {
      double[] channels = new double[channelGroups[system].length];
      for (int channel = 0; channel < channels.length; channel++) {
        channels[channel] = Math.min(1, theta[channelGroups[system][channel]]);
      }
      architectureFailures[system] += weight * architectures.get(system).failure(channels);
    }
    if (groups.size() > 1) {
      double product = 1;
      double sum = 0;
      for (int group = 0; group < groups.size(); group++) {
        product *= theta[group];
        sum += theta[group];
      }
      allGroupsFail += weight * product;
      mixtureFails += weight * Math.pow(sum / groups.size(), groups.size());
    }
  }

  private static int[] channelGroups(Architecture architecture, List<String> groups) {
    int[] indices = new int[architecture.n()];
    Arrays.fill(indices, groups.size());
    for (int channel = 0; channel < architecture.groups().size(); channel++) {
      indices[channel] = indexOf(architecture.groups().get(channel), groups);
    }
    return indices;
  }

  static int indexOf(String group, List<String> groups) {
    if (!groups.contains(group)) {
      throw new InfeasibleException("group", "no version is in the group \"%s\"", group);
    }
    return groups.indexOf(group);
  }
}
