package org.divmon.internal.testrig.replay;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Outcome;

/**
 * Passes on a judge's findings, and keeps a program that was stuck before a demand from earning
 * anything by the other channel's failure. A failure counts even in doubt (E4), and the demand
 * would then be a success of the program and of the system. So it is left inconclusive, and the
 * failure is a dispute, which only counts against a figure.
 */
final class UnearnedAnswers implements Consumer<Finding> {
  private final Predicate<Side> stuck;
  private final Consumer<Finding> findings;
  private String decidedId = "";
  private boolean unearned;

  /** The predicate says whether a program plays that side, and is stuck now. */
  UnearnedAnswers(Predicate<Side> stuck, Consumer<Finding> findings) {
    this.stuck = stuck;
    this.findings = findings;
  }

  @Override
  public void accept(Finding finding) {
    if (!(finding instanceof Demand demand)
        || (demand.outcome() != Outcome.A_ONLY && demand.outcome() != Outcome.B_ONLY)) {
      findings.accept(finding);
      return;
    }
    Side other = demand.outcome() == Outcome.A_ONLY ? Side.B : Side.A;
    if (!demand.id().equals(decidedId)) {
      decidedId = demand.id();
      unearned = !demand.doubts().isEmpty() && stuck.test(other);
      if (unearned) {
        findings.accept(dispute(demand, other));
      }
    }
    findings.accept(unearned ? inconclusive(demand) : demand);
  }

  private static Dispute dispute(Demand demand, Side other) {
    return new Dispute(
        demand.id() + Dispute.OF_PROGRAM,
        demand.nanos(),
        demand.function(),
        other,
        demand.outcome(),
        "channel %s did not trip in time, and the program of channel %s was tripped or not valid before the demand came"
            .formatted(other == Side.A ? Side.B : Side.A, other),
        demand.timeline());
  }

  private static Demand inconclusive(Demand demand) {
    return new Demand(
        demand.id(),
        demand.nanos(),
        demand.function(),
        demand.a(),
        demand.b(),
        Outcome.INCONCLUSIVE,
        false,
        demand.doubts(),
        demand.aResponseNanos(),
        demand.bResponseNanos(),
        demand.timeline());
  }
}
