package org.divmon.internal.monitor.assessment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.divmon.inference.Counts;
import org.divmon.inference.FailureHistory;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one evidence set.
 *
 * @param unknown demands whose outcome is not known; they are not in {@code counts}
 * @param classes the counts of the demands that have a class, by its name
 * @param failures null if the order of the demands is unknown. It is asked for a few failures in
 *     each assessment, on the assessing thread.
 */
public record Evidence(
    Counts counts,
    long outputFailed,
    long inconclusive,
    long unknown,
    long unmarked,
    long spuriousA,
    long spuriousB,
    Map<String, Counts> classes,
    Set<SetFact> facts,
    @Nullable FailureHistory failures) {

  public static final Evidence NONE = new EvidenceCounter().evidence();

  public Evidence {
    classes = Collections.unmodifiableMap(new TreeMap<>(classes));
    facts = Set.copyOf(facts);
  }

  /** Bare counts, in no known order. */
  public static Evidence of(Counts counts) {
    return new Evidence(counts, 0, 0, 0, 0, 0, 0, Map.of(), Set.of(), null);
  }

  /**
   * Whether the rig's own voter counted demands without telling which of several trip functions was
   * due. With one function, it can only have been that one.
   */
  boolean functionsUntold(Rig rig) {
    return counts.demands() > 0
        && classes.isEmpty()
        && rig.trips().size() > 1
        && !facts(SetFact.Kind.WIRED).isEmpty();
  }

  /** The values of the set's facts of one kind, sorted. */
  public List<String> facts(SetFact.Kind kind) {
    return facts.stream().filter(fact -> fact.kind() == kind).map(SetFact::value).sorted().toList();
  }
}
