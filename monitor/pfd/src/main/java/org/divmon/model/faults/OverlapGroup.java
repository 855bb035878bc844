package org.divmon.model.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Faults that share no demand with any fault outside the group, and the regions that they cover.
 */
final class OverlapGroup {
  private static final int MOST_VALUES = 1 << 18;
  private static final long MOST_PAIRS = 1 << 24;

  /** Looking at one region of one version, or of one pair, is a step. */
  private static final long MOST_STEPS = 1 << 29;

  final List<Fault> faults = new ArrayList<>();

  /** For each fault, the regions that it covers. */
  final int[][] covered;

  /** The probability of each region. */
  final double[] q;

  /** Takes from the list only the faults that these regions name. */
  OverlapGroup(List<Fault> list, List<CoveredDemands> regions) {
    Map<Integer, List<Integer>> regionsOfFault = new LinkedHashMap<>();
    for (int region = 0; region < regions.size(); region++) {
      for (int fault : regions.get(region).faults()) {
        regionsOfFault.computeIfAbsent(fault, first -> new ArrayList<>()).add(region);
      }
    }
    regionsOfFault.keySet().forEach(fault -> faults.add(list.get(fault)));
    covered =
        regionsOfFault.values().stream()
            .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    q = regions.stream().mapToDouble(CoveredDemands::q).toArray();
  }

  /** The smallest groups into which the faults fall. Every region must name a fault. */
  static List<OverlapGroup> split(List<Fault> faults, List<CoveredDemands> regions) {
    int[] parent = new int[faults.size()];
    Arrays.setAll(parent, fault -> fault);
    for (CoveredDemands region : regions) {
      int first = root(parent, region.faults().get(0));
      region.faults().forEach(fault -> parent[root(parent, fault)] = first);
    }
    Map<Integer, List<CoveredDemands>> byRoot = new LinkedHashMap<>();
    for (CoveredDemands region : regions) {
      byRoot
          .computeIfAbsent(root(parent, region.faults().get(0)), first -> new ArrayList<>())
          .add(region);
    }
    return byRoot.values().stream().map(each -> new OverlapGroup(faults, each)).toList();
  }

  private static int root(int[] parent, int fault) {
    int root = fault;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /**
   * The distribution of the group's share of the pfd of one channel, or of two together. Empty if
   * that is too much work.
   */
  Optional<Atoms> enumerate(List<ToDoubleFunction<Fault>> channels) {
    BitSet all = new BitSet();
    all.set(0, q.length);
    Optional<Map<BitSet, Double>> first = versions(channels.get(0));
    // One channel alone is a pair with another that fails everywhere.
    Optional<Map<BitSet, Double>> second =
        channels.size() == 1 ? Optional.of(Map.of(all, 1.0)) : versions(channels.get(1));
    return first.flatMap(a -> second.flatMap(b -> pairs(a, b)));
  }

  /** Each set of regions on which a version may fail, with its probability. */
  private Optional<Map<BitSet, Double>> versions(ToDoubleFunction<Fault> channel) {
    Map<BitSet, Double> versions = Map.of(new BitSet(), 1.0);
    long steps = 0;
    for (int fault = 0; fault < covered.length; fault++) {
      double p = channel.applyAsDouble(faults.get(fault));
      BitSet its = new BitSet();
      Arrays.stream(covered[fault]).forEach(its::set);
      Map<BitSet, Double> next = new LinkedHashMap<>();
      versions.forEach(
          (failing, probability) -> {
            BitSet more = (BitSet) failing.clone();
            more.or(its);
            if (p < 1) {
              next.merge(failing, probability * (1 - p), Double::sum);
            }
            if (p > 0) {
              next.merge(more, probability * p, Double::sum);
            }
          });
      versions = next;
      steps += (long) versions.size() * Math.max(q.length, Long.SIZE);
      if (versions.size() > MOST_VALUES || steps > MOST_STEPS / 4) {
        return Optional.empty();
      }
    }
    return Optional.of(versions);
  }

  private Optional<Atoms> pairs(Map<BitSet, Double> first, Map<BitSet, Double> second) {
    long pairs = (long) first.size() * second.size();
    if (pairs > MOST_PAIRS || pairs * q.length > MOST_STEPS) {
      return Optional.empty();
    }
    long[][] others = second.keySet().stream().map(BitSet::toLongArray).toArray(long[][]::new);
    double[] masses = second.values().stream().mapToDouble(Double::doubleValue).toArray();
    Map<Double, Double> outcomes = new HashMap<>();
    for (Map.Entry<BitSet, Double> version : first.entrySet()) {
      long[] failing = version.getKey().toLongArray();
      for (int other = 0; other < others.length; other++) {
        // A pair that can occur keeps some probability, even where the product underflows.
        double mass = Math.max(Double.MIN_NORMAL, version.getValue() * masses[other]);
        outcomes.merge(inBoth(failing, others[other]), mass, Double::sum);
      }
      if (outcomes.size() > MOST_VALUES) {
        return Optional.empty();
      }
    }
    return Optional.of(Atoms.of(outcomes));
  }

  /** The probability of the regions that are in both sets, each given as words of bits. */
  double inBoth(long[] first, long[] second) {
    double sum = 0;
    for (int word = 0; word < Math.min(first.length, second.length); word++) {
      for (long bits = first[word] & second[word]; bits != 0; bits &= bits - 1) {
        sum += q[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
    }
    return sum;
  }
}
