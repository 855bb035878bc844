package org.divmon.internal.monitor.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.Caution.Kind;

/** Finds the cautions that stand beside an assessment's verdicts. */
final class Cautions {
  /** A met bound rests mostly on the prior if the default one needs over this many times more. */
  private static final int MOSTLY_PRIOR_FACTOR = 10;

  private Cautions() {}

  static List<Caution> of(Rig rig, Evidence evidence, Map<String, Assessment.Bound> bounds) {
    List<Caution> cautions = new ArrayList<>();
    if (evidence.unknown() > 0) {
      cautions.add(
          new Caution(
              Kind.UNKNOWN_DEMANDS,
              "The outcome of "
                  + Figures.count(evidence.unknown(), "demand")
                  + " is unknown. The estimates leave unknown demands out, and a bound is met only"
                  + " if it would be met had each been a system failure."));
    }
    for (String why : evidence.facts(SetFact.Kind.POSSIBLE_LOSS)) {
      cautions.add(new Caution(Kind.POSSIBLE_LOSS, why));
    }
    bounds.forEach(
        (name, bound) -> {
          if (bound.met() && restsMostlyOnPrior(evidence.counts(), bound, rig.confidence())) {
            cautions.add(
                new Caution(
                    Kind.MOSTLY_PRIOR,
                    "Bound \""
                        + name
                        + "\" is met mostly by the prior: the default prior would need over ten"
                        + " times the "
                        + Figures.count(evidence.counts().demands(), "demand")
                        + " so far."));
          }
        });
    if (!evidence.facts(SetFact.Kind.EARLIER_RULES).isEmpty()) {
      cautions.add(
          new Caution(
              Kind.EARLIER_RULES,
              "These demands were judged by an earlier release's rules, which could miss failures."));
    }
    return List.copyOf(cautions);
  }

  private static boolean restsMostlyOnPrior(
      Counts counts, Assessment.Bound bound, double confidence) {
    OptionalLong more = DirichletPrior.DEFAULT.demandsNeeded(counts, bound.value(), confidence);
    return more.isEmpty()
        || counts.demands() + more.getAsLong() > MOSTLY_PRIOR_FACTOR * counts.demands();
  }
}
