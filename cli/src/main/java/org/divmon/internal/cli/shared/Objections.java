package org.divmon.internal.cli.shared;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;

/**
 * What fails {@code --require} although the assessed evidence may meet the bound.
 *
 * @param toEvidence why the evidence is not about the rig file as it stands
 * @param otherSets the other matching sets that hold a failure or an unknown demand, assessed, by
 *     their ids and descriptions
 * @param passRestsOn whose evidence it is, where the command did not say and it could be mistaken
 */
public record Objections(
    Optional<String> toEvidence, Map<String, Assessment> otherSets, Optional<String> passRestsOn) {
  public static final Objections NONE =
      new Objections(Optional.empty(), Map.of(), Optional.empty());

  /** Assesses the other sets that match the rig file, so the journal must still be open. */
  static Objections of(SetChoice choice, Assessor assessor, Function<SetKey, Evidence> evidence) {
    Map<String, Assessment> otherSets = new LinkedHashMap<>();
    for (StoredSet set : choice.matchingWithFailures()) {
      otherSets.put(
          set.id() + " (" + set.key().describe() + ")", assessor.assess(evidence.apply(set.key())));
    }
    return new Objections(choice.objection(), otherSets, choice.unnamedPrograms());
  }

  /**
   * How other sets speak against a bound, each as the rest of "the bound is".
   *
   * @param strict whether system failures and unknown demands count that are too few to violate it
   */
  List<String> toBound(String name, boolean strict) {
    List<String> objections = new ArrayList<>();
    otherSets.forEach(
        (set, assessment) -> {
          Assessment.Bound bound = assessment.bounds().get(name);
          if (bound == null) {
            return;
          }
          String where = " in set " + set + ", which also matches the rig file";
          boolean failed =
              assessment.counts().both() > 0
                  || assessment.counts().unknown() > 0
                  || assessment.disputes().both() > 0;
          if (bound.violated()) {
            objections.add("violated" + where);
          } else if (bound.firstViolatedAt() != null && !bound.met()) {
            objections.add("not met" + where + ", and was once violated there");
          } else if (strict && failed && !bound.met()) {
            objections.add("not met" + where + ", and has system failures or unknown demands");
          }
        });
    return objections;
  }
}
