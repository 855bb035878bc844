package org.divmon.internal.monitor.assessment;

import java.util.HexFormat;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Counts a set's distinct demands from the k smallest of their hashes, which are the same however
 * the set was resumed or merged. Below k the count is exact. Beyond, it is (k - 1) / h, where h is
 * the k-th smallest hash as a share of their range, with a relative standard error of 1 / sqrt(k -
 * 2). That is the k-minimum-values estimate. One thread uses it.
 */
public final class DistinctDemands {
  private static final int KEPT = 256;
  private static final double STANDARD_ERRORS = 3;

  private final NavigableSet<Long> smallest = new TreeSet<>();

  /** Carries on from the hashes that a set has. */
  public DistinctDemands(Evidence evidence) {
    for (String hash : evidence.facts(SetFact.Kind.DEMAND_HASH)) {
      keep(HexFormat.fromHexDigitsToLong(hash));
    }
  }

  /** Takes a counted demand's hash, and gives the fact to store if it is among the smallest. */
  public Optional<SetFact> add(long hash) {
    long positive = hash >>> 1;
    return keep(positive) ? Optional.of(fact(positive)) : Optional.empty();
  }

  /** The facts that the count depends on. */
  public List<SetFact> facts() {
    return smallest.stream().map(DistinctDemands::fact).toList();
  }

  boolean exact() {
    return smallest.size() < KEPT;
  }

  /** The number of distinct demands; 0 if the set has no hashes. */
  long count() {
    return exact() ? smallest.size() : Math.round((KEPT - 1) * 0x1p63 / (double) smallest.last());
  }

  /** Whether most of so many demands repeat others, beyond the error of the estimate. */
  boolean fewAmong(long demands) {
    double margin = exact() ? 1 : 1 + STANDARD_ERRORS / Math.sqrt(KEPT - 2);
    return !smallest.isEmpty() && 2 * margin * (double) count() < (double) demands;
  }

  private boolean keep(long hash) {
    if ((!exact() && hash > smallest.last()) || !smallest.add(hash)) {
      return false;
    }
    if (smallest.size() > KEPT) {
      smallest.pollLast();
    }
    return true;
  }

  private static SetFact fact(long hash) {
    return new SetFact(SetFact.Kind.DEMAND_HASH, HexFormat.of().toHexDigits(hash));
  }
}
