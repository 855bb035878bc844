package org.divmon.internal.monitor.judge;

import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Unmarked;
import org.jspecify.annotations.Nullable;

/** Reports trips that no marker goes with. Trips less than the rearm time apart are one episode. */
final class UnmarkedTrips {
  private final Timing timing;
  private final Consumer<Finding> findings;
  private @Nullable VoterEvent pending;
  private boolean counted;
  private boolean wasActive;
  private long activeNanos;

  UnmarkedTrips(Timing timing, Consumer<Finding> findings) {
    this.timing = timing;
    this.findings = findings;
  }

  void step(EarlierStates history, boolean demandUnderWay) {
    VoterEvent event = history.now();
    if (wasActive) {
      activeNanos = event.nanos();
    }
    long quietNanos = event.nanos() - activeNanos;
    // A trip may come before its marker, so it is unmarked only after a deadline without one.
    boolean markerOverdue =
        pending != null
            && !event.has(Flag.PERMIT_WIRED)
            && event.nanos() - pending.nanos() > timing.deadlineNanos();
    if (markerOverdue || quietNanos > timing.deadlineNanos()) {
      conclude();
    }
    counted &= quietNanos < timing.rearmNanos();
    boolean tripped = tripped(history, Side.A) || tripped(history, Side.B);
    if (demandUnderWay) {
      pending = null;
      counted = tripped;
    } else if (tripped && !counted && pending == null) {
      pending = event;
    }
    wasActive = tripped || (pending != null && event.has(Flag.PERMIT));
  }

  /** Reports a trip that is still waiting for its marker. */
  void conclude() {
    if (pending != null) {
      findings.accept(new Unmarked(pending.id() + ":unmarked", pending.nanos()));
      pending = null;
      counted = true;
    }
  }

  void resumeAfterBreak(VoterEvent event) {
    conclude();
    activeNanos = event.nanos();
  }

  boolean idle() {
    return pending == null && !counted;
  }

  private static boolean tripped(EarlierStates history, Side side) {
    return history.started(side) && history.now().has(side.tripped);
  }
}
