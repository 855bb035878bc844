package org.divmon.internal.cli.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;

/**
 * What fails {@code --require} although the assessed evidence may meet the bound.
 *
 * @param toEvidence why the evidence is not about the rig file as it stands
 * @param violatedIn by a bound's name, the other matching sets in which it is violated
 */
public record Objections(Optional<String> toEvidence, Map<String, List<String>> violatedIn) {
  public static final Objections NONE = new Objections(Optional.empty(), Map.of());

  /** Assesses the other sets that match the rig file, so the journal must still be open. */
  static Objections of(SetChoice choice, Assessor assessor, Function<SetKey, Evidence> evidence) {
    Map<String, List<String>> violatedIn = new TreeMap<>();
    for (StoredSet set : choice.matchingWithFailures()) {
      assessor
          .assess(evidence.apply(set.key()))
          .bounds()
          .forEach(
              (name, bound) -> {
                if (bound.violated()) {
                  violatedIn
                      .computeIfAbsent(name, absent -> new ArrayList<>())
                      .add(set.id() + " (" + set.key().describe() + ")");
                }
              });
    }
    return new Objections(choice.objection(), violatedIn);
  }
}
