package org.divmon.internal.monitor.judge;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.jspecify.annotations.Nullable;

/** Reports each time that two channels that are both alive differ for longer than the deadline. */
final class Disagreements {
  private record Difference(VoterEvent start, Side tripped, boolean starting, Timeline timeline) {}

  private final Timing timing;
  private final Consumer<Finding> findings;
  private @Nullable Difference difference;
  private boolean reported;
  private @Nullable String reportedDemandId;

  Disagreements(Timing timing, Consumer<Finding> findings) {
    this.timing = timing;
    this.findings = findings;
  }

  /** Reports a difference that has lasted until now, within the episode that was under way. */
  void watchUntil(long nowNanos, Episodes episodes) {
    if (difference == null || reported) {
      return;
    }
    // Channels start tripped, and not at the same moment, so one that is starting gets more time.
    long limit = timing.deadlineNanos() + (difference.starting() ? timing.holdNanos() : 0);
    VoterEvent start = difference.start();
    if (nowNanos - start.nanos() > limit) {
      reported = true;
      OpenDemand demand = episodes.current();
      // The demand's own chart also shows the marker rising, and so the deadline.
      List<Edge> chart =
          Optional.ofNullable(demand)
              .flatMap(OpenDemand::timeline)
              .flatMap(timeline -> timeline.around(start.nanos(), nowNanos))
              .orElse(difference.timeline().until(nowNanos));
      reportedDemandId = demand == null ? null : demand.id();
      findings.accept(
          new Disagreement(
              start.id() + ":differ",
              start.nanos(),
              difference.tripped(),
              reportedDemandId,
              demand == null ? null : demand.function(),
              chart));
    }
  }

  void step(EarlierStates history) {
    VoterEvent event = history.now();
    Side tripped = event.has(Flag.A_TRIPPED) ? Side.A : Side.B;
    boolean differ =
        event.has(Flag.A_ALIVE)
            && event.has(Flag.B_ALIVE)
            && event.has(Flag.A_TRIPPED) != event.has(Flag.B_TRIPPED);
    if (!differ) {
      difference = null;
    } else if (difference == null || difference.tripped() != tripped) {
      difference =
          new Difference(
              event, tripped, !history.started(tripped), new Timeline(history.before(), event));
      reported = false;
    } else {
      difference.timeline().add(event);
    }
  }

  /** A demand that only one channel failed is a disagreement, however briefly the other tripped. */
  void judged(String demandId, Rise rise) {
    if (rise.failed(Side.A) != rise.failed(Side.B) && !demandId.equals(reportedDemandId)) {
      reported = true;
      reportedDemandId = demandId;
      findings.accept(
          new Disagreement(
              demandId + ":answers",
              rise.startNanos(),
              rise.failed(Side.A) ? Side.B : Side.A,
              demandId,
              rise.function(),
              rise.chart()));
    }
  }

  void forget() {
    difference = null;
  }
}
