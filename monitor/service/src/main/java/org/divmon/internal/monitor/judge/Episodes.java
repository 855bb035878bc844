package org.divmon.internal.monitor.judge;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/**
 * Groups the marker's pulses into demands. A demand lasts until no trip has been due or permitted
 * for the rearm time.
 */
final class Episodes {
  /** A demand that is under way, judged or not. */
  record Episode(String demandId, @Nullable String function) {}

  private final Timing timing;
  private final List<String> functions;
  private final Consumer<Demand> demands;
  private @Nullable Episode episode;
  private @Nullable OpenDemand openDemand;
  private long activeNanos;
  private long doubtUntilNanos = Long.MIN_VALUE;

  Episodes(Rig rig, Consumer<Demand> demands) {
    this.timing = rig.timing();
    this.functions = rig.trips().stream().map(TripFunction::name).toList();
    this.demands = demands;
  }

  @Nullable Episode current() {
    return episode;
  }

  /** The timeline of the demand that is being judged. */
  Optional<Timeline> timeline() {
    return Optional.ofNullable(openDemand).map(OpenDemand::timeline);
  }

  boolean idle(long nowNanos) {
    return episode == null && nowNanos >= doubtUntilNanos;
  }

  void step(EarlierStates history) {
    VoterEvent event = history.now();
    if (active(history.before())) {
      activeNanos = event.nanos();
    }
    boolean over = event.nanos() - activeNanos >= timing.rearmNanos();
    if (openDemand != null) {
      openDemand.watchUntil(event);
      // A trip that comes with the next demand must not count as a late answer to this one.
      if (!over || !openDemand.watchedToTheEnd() || event.has(Flag.STALLED)) {
        openDemand.observe(event);
      }
      if (openDemand.decided() || (over && openDemand.watchedToTheEnd())) {
        conclude(Doubt.CUT_SHORT);
      }
    }
    if (over && openDemand == null) {
      episode = null;
    }
    if (episode == null && event.has(Flag.MARKER)) {
      begin(history);
    }
  }

  /** Judges the demand under way on what has been seen, since no more of it will be. */
  void conclude(Doubt interruption) {
    if (openDemand != null) {
      demands.accept(openDemand.conclude(interruption));
      openDemand = null;
    }
  }

  /**
   * Carries on at the first event after a break. A marker that is raised both before and after the
   * break is one demand. Any other marker within the rearm time may belong to a demand that the
   * break hid or cut, so it cannot count as a success.
   */
  void resumeAfterBreak(VoterEvent event, boolean eventsLost) {
    conclude(Doubt.LOST_EVENTS);
    doubtUntilNanos =
        eventsLost || episode != null ? event.nanos() + timing.rearmNanos() : Long.MIN_VALUE;
    activeNanos = event.nanos();
    if (!event.has(Flag.MARKER)) {
      episode = null;
    }
  }

  private void begin(EarlierStates history) {
    VoterEvent event = history.now();
    int number = VoterState.demandClass(event.state());
    String function = number >= 1 && number <= functions.size() ? functions.get(number - 1) : null;
    Set<Doubt> doubts = history.doubts();
    if (event.nanos() < doubtUntilNanos) {
      doubts.add(Doubt.LOST_EVENTS);
    }
    episode = new Episode(event.id(), function);
    openDemand = new OpenDemand(timing, event.id(), function, history, doubts);
    activeNanos = event.nanos();
  }

  private static boolean active(VoterEvent event) {
    return event.has(Flag.MARKER) || event.has(Flag.PERMIT);
  }
}
