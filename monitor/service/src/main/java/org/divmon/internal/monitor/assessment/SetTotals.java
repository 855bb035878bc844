package org.divmon.internal.monitor.assessment;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.inference.Counts;

/**
 * What a set's findings add up to. {@link EvidenceCounter} does the adding.
 *
 * @param classes the counts of the demands that have a class, by its name
 * @param disputes the open disputes by their outcome if they were demands, and by class. Those with
 *     no class are under the empty name. They are not in {@code counts}
 * @param contested the counted demands whose episodes also have an open dispute, by class as the
 *     disputes are. If such a dispute was real, it counts in place of its demand
 */
public record SetTotals(
    Counts counts,
    Map<String, Counts> classes,
    Map<String, Counts> disputes,
    Map<String, Counts> contested,
    Map<Total, Long> others) {
  public static final SetTotals NONE = of(Counts.NONE);

  /** Drops entries of zero, so that equal totals are equal however they came about. */
  public SetTotals {
    classes = without(Counts.NONE, classes);
    disputes = without(Counts.NONE, disputes);
    contested = without(Counts.NONE, contested);
    others = without(0L, others);
  }

  /** Totals in which no dispute is of a counted demand. */
  public SetTotals(
      Counts counts,
      Map<String, Counts> classes,
      Map<String, Counts> disputes,
      Map<Total, Long> others) {
    this(counts, classes, disputes, Map.of(), others);
  }

  public static SetTotals of(Counts counts) {
    return new SetTotals(counts, Map.of(), Map.of(), Map.of());
  }

  public long get(Total total) {
    return others.getOrDefault(total, 0L);
  }

  /** The same totals, with this value for one total. */
  public SetTotals with(Total total, long value) {
    Map<Total, Long> changed = new HashMap<>(others);
    changed.put(total, value);
    return new SetTotals(counts, classes, disputes, contested, changed);
  }

  /** The open disputes of all classes together. */
  public Counts disputed() {
    return disputes.values().stream().reduce(Counts.NONE, Counts::plus);
  }

  /** The contested demands of all classes together. */
  public Counts allContested() {
    return contested.values().stream().reduce(Counts.NONE, Counts::plus);
  }

  /** The counts had every open dispute been real. */
  public Counts ifAllReal() {
    return EvidenceCounter.without(counts, allContested()).plus(disputed());
  }

  private static <K extends Comparable<K>, V> Map<K, V> without(V zero, Map<K, V> all) {
    Map<K, V> kept = new TreeMap<>(all);
    kept.values().removeIf(zero::equals);
    return Collections.unmodifiableMap(kept);
  }
}
