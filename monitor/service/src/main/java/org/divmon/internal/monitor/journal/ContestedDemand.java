package org.divmon.internal.monitor.journal;

import java.util.Objects;
import org.divmon.internal.monitor.assessment.EvidenceCounter;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A counted demand whose episode also has an open dispute. An episode is one demand, so if the
 * dispute was real, that demand has the worse of the two outcomes (E9).
 */
record ContestedDemand(Dispute dispute, Outcome counted, @Nullable String countedClass) {
  /** The id under which a dispute's episode may be judged. */
  static String demandId(Dispute dispute) {
    String id = dispute.id();
    return dispute.ofProgram() ? id.substring(0, id.length() - Dispute.OF_PROGRAM.length()) : id;
  }

  Outcome ifReal() {
    return Objects.requireNonNull(
        Decision.of(counted).worse(Decision.of(dispute.ifReal())).outcome());
  }

  /** A demand has the class of the rise that made its outcome worst (E3). */
  @Nullable String classIfReal() {
    return ifReal() == counted || dispute.function() == null ? countedClass : dispute.function();
  }

  /** Joins the two in a counter that has each of them. */
  void applyTo(EvidenceCounter counter) {
    counter.reviseDispute(dispute, ifReal(), classIfReal());
    counter.contest(counted, countedClass);
  }
}
