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

/** Groups the marker into demands: one lasts until no trip has been due or permitted for rearm. */
final class Episodes {
  /** A demand that is under way, judged or not. */
  record Episode(String demandId, @Nullable String function) {}

  private final Timing timing;
  private final List<String> functions;
  private final Consumer<Demand> demands;
  private @Nullable Episode episode;
  private @Nullable OpenDemand trial;
  private long activeNanos;
  private long blindUntilNanos = Long.MIN_VALUE;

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
    return Optional.ofNullable(trial).map(OpenDemand::timeline);
  }

  boolean idle(long nowNanos) {
    return episode == null && nowNanos >= blindUntilNanos;
  }

  void step(EarlierStates history) {
    VoterEvent event = history.now();
    if (active(history.before())) {
      activeNanos = event.nanos();
    }
    boolean over = event.nanos() - activeNanos >= timing.rearmNanos();
    if (trial != null) {
      trial.watchUntil(event);
      // A trip that comes with the next demand is no late answer to this one.
      if (!over || !trial.watchedToTheEnd() || event.has(Flag.STALLED)) {
        trial.observe(event);
      }
      if (trial.decided() || (over && trial.watchedToTheEnd())) {
        conclude(Doubt.CUT_SHORT);
      }
    }
    if (over && trial == null) {
      episode = null;
    }
    if (episode == null && event.has(Flag.MARKER)) {
      begin(history);
    }
  }

  /** Judges the demand under way on what has been seen, since no more of it will be. */
  void conclude(Doubt interruption) {
    if (trial != null) {
      demands.accept(trial.conclude(interruption));
      trial = null;
    }
  }

  /**
   * Carries on at the first event after a break. A marker that is on both sides of it is one
   * demand. Any other within rearm may be the rest of an episode that the break hid or cut, so is
   * in doubt.
   */
  void resumeAfterBreak(VoterEvent event, boolean eventsLost) {
    conclude(Doubt.LOST_EVENTS);
    blindUntilNanos =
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
    if (event.nanos() < blindUntilNanos) {
      doubts.add(Doubt.LOST_EVENTS);
    }
    episode = new Episode(event.id(), function);
    trial = new OpenDemand(timing, event.id(), function, history, doubts);
    activeNanos = event.nanos();
  }

  private static boolean active(VoterEvent event) {
    return event.has(Flag.MARKER) || event.has(Flag.PERMIT);
  }
}
