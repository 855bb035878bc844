package org.divmon.internal.monitor.judge;

import java.util.Locale;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.jspecify.annotations.Nullable;

/**
 * Reports each spurious trip of one channel once. A trip is spurious if the channel trips while no
 * trip is permitted (R3).
 */
final class SpuriousTrips {
  private final Side side;
  private final Timing timing;
  private final Consumer<Finding> findings;
  private @Nullable VoterEvent since;
  private long graceNanos;
  private boolean explained;
  private boolean answerOwed;

  SpuriousTrips(Side side, Timing timing, Consumer<Finding> findings) {
    this.side = side;
    this.timing = timing;
    this.findings = findings;
  }

  void step(EarlierStates history, boolean markerRose, boolean demandUnderWay) {
    VoterEvent event = history.now();
    if (since != null && event.nanos() - since.nanos() >= graceNanos) {
      findings.accept(
          new Spurious(
              since.id() + ":spurious-" + side.name().toLowerCase(Locale.ROOT),
              since.nanos(),
              side));
      explained = true;
    }
    answerOwed = markerRose || (answerOwed && demandUnderWay);
    if (!event.has(side.tripped)) {
      explained = false;
    } else if (answerOwed) {
      // A late answer has been counted as a failure already.
      explained |= !permitted(event);
      answerOwed = false;
    }
    if (explained || permitted(event) || !event.has(side.tripped)) {
      since = null;
    } else if (since == null) {
      since = event;
      // Wires are not read at one instant, and a channel may clear as late as it may trip.
      graceNanos = history.rose(side.tripped) ? timing.scanNanos() : timing.deadlineNanos();
    }
  }

  void forget() {
    since = null;
    answerOwed = false;
  }

  private boolean permitted(VoterEvent event) {
    return !event.has(Flag.PERMIT_WIRED)
        || event.has(Flag.PERMIT)
        || event.has(Flag.MARKER)
        || !event.has(side.valid)
        || !event.has(side.alive);
  }
}
