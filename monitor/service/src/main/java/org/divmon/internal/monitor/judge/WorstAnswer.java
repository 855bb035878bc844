package org.divmon.internal.monitor.judge;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/** The worst that the rises of one episode have shown (E3). It never gets better. */
final class WorstAnswer {
  private final Rise first;
  private @Nullable Rise failedA;
  private @Nullable Rise failedB;
  private boolean outputFailed;
  private boolean unknown;

  /** The rise that last made the outcome worse. It gives the demand its class and its chart. */
  private Rise decisive;

  WorstAnswer(Rise first) {
    this.first = first;
    decisive = first;
  }

  void add(Rise rise) {
    Outcome before = outcome();
    boolean outputFailedBefore = outputFailed;
    failedA = failedA == null && rise.failed(Side.A) ? rise : failedA;
    failedB = failedB == null && rise.failed(Side.B) ? rise : failedB;
    outputFailed |= rise.outputFailed();
    unknown |= rise.unknown();
    if (outcome() != before || outputFailed != outputFailedBefore) {
      decisive = rise;
    }
  }

  /** The outcome, but for doubts. */
  Outcome outcome() {
    if (outputFailed || (failedA != null && failedB != null)) {
      return Outcome.BOTH;
    }
    if (failedA != null || failedB != null) {
      return failedA != null ? Outcome.A_ONLY : Outcome.B_ONLY;
    }
    return unknown ? Outcome.UNKNOWN : Outcome.OK;
  }

  /** Whether any rise may have been a system failure that nobody saw. */
  boolean unknown() {
    return unknown;
  }

  Demand demand(String id, Set<Doubt> doubts) {
    Outcome outcome =
        outcome() == Outcome.OK && !doubts.isEmpty() ? Outcome.INCONCLUSIVE : outcome();
    Rise ofA = Objects.requireNonNullElse(failedA, decisive);
    Rise ofB = Objects.requireNonNullElse(failedB, decisive);
    return new Demand(
        id,
        first.startNanos(),
        decisive.function(),
        ofA.answer(Side.A),
        ofB.answer(Side.B),
        outcome,
        outputFailed,
        Collections.unmodifiableSet(EnumSet.copyOf(doubts)),
        ofA.responseNanos(Side.A),
        ofB.responseNanos(Side.B),
        outcome == Outcome.OK ? List.of() : decisive.chart());
  }
}
