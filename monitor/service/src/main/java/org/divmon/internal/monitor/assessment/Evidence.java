package org.divmon.internal.monitor.assessment;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.divmon.inference.Counts;
import org.divmon.inference.FailureHistory;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/**
 * All that an assessment needs of one evidence set.
 *
 * @param failures null if the order of the demands is unknown. It is asked for a few failures in
 *     each assessment, on the assessing thread.
 */
public record Evidence(SetTotals totals, Set<SetFact> facts, @Nullable FailureHistory failures) {
  public static final Evidence NONE = new EvidenceCounter().evidence();

  public Evidence {
    facts = Set.copyOf(facts);
  }

  /** Bare counts, in no known order. */
  public static Evidence of(Counts counts) {
    return of(SetTotals.of(counts));
  }

  /** Bare totals, in no known order. */
  public static Evidence of(SetTotals totals) {
    return new Evidence(totals, Set.of(), null);
  }

  public Counts counts() {
    return totals.counts();
  }

  /** The counts of the demands that have a class, by its name. */
  public Map<String, Counts> classes() {
    return totals.classes();
  }

  /** Demands whose outcome is not known; they are not in {@link #counts}. */
  public long unknown() {
    return totals.get(Total.UNKNOWN);
  }

  public long inconclusive() {
    return totals.get(Total.INCONCLUSIVE);
  }

  /** The users' programs that played the channels and the reference. */
  public RunPrograms programs() {
    return ProgramLines.read(facts(SetFact.Kind.PROGRAMS).stream().flatMap(String::lines).toList());
  }

  /** Whether the channels' own readings were the witness of the demands. */
  public boolean byReadings() {
    return !facts(SetFact.Kind.READINGS_WITNESS).isEmpty();
  }

  /**
   * Whether the rig's own voter counted demands without telling which of several trip functions was
   * due. With one function, it can only have been that one.
   */
  boolean functionsUntold(Rig rig) {
    return counts().demands() > 0
        && classes().isEmpty()
        && rig.trips().size() > 1
        && !facts(SetFact.Kind.WIRED).isEmpty();
  }

  /** The values of the set's facts of one kind, sorted. */
  public List<String> facts(SetFact.Kind kind) {
    return facts.stream().filter(fact -> fact.kind() == kind).map(SetFact::value).sorted().toList();
  }
}
