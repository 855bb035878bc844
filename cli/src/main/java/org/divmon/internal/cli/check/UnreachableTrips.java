package org.divmon.internal.cli.check;

import java.util.Optional;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.text.Durations;
import org.divmon.internal.monitor.reference.Reference;

/**
 * Works out whether any good readings, at regular scans, can trip a function or make it due. It
 * errs towards silence: what it calls impossible is impossible.
 */
final class UnreachableTrips {
  /** In steps. It keeps the rounding of a double from deciding a tie. */
  private static final double TIE = 1e-6;

  private final Rig rig;
  private final TripFunction trip;
  private final Condition condition;
  private final boolean forReference;

  /** How many windows, end to end, must each show the rate before the delay is over. */
  private final long windows;

  private UnreachableTrips(Rig rig, TripFunction trip, boolean forReference) {
    this.rig = rig;
    this.trip = trip;
    this.forReference = forReference;
    condition = trip.condition();
    long laterScans =
        Reference.scansIn(rig, trip.delayNanos()) + (forReference ? Reference.LOOK_AHEAD : 0);
    long windowScans = condition.windowNanos() / rig.timing().scanNanos();
    windows = windowScans == 0 ? 1 : laterScans / windowScans + 1;
  }

  /** The worst that can be said of a function, if anything. */
  static Optional<String> warning(Rig rig, TripFunction trip) {
    UnreachableTrips channel = new UnreachableTrips(rig, trip, false);
    return channel
        .obstacle()
        .map(
            why ->
                (channel.signalsCanTakeTurns()
                        ? "can trip only if its signals take turns: "
                        : "can never trip: ")
                    + why)
        .or(
            () ->
                new UnreachableTrips(rig, trip, true)
                    .obstacle()
                    .map(
                        why ->
                            "can trip only marginally, so do not expect a demand to test it: with tolerances, without hysteresis and for the two more scans that make a trip due, "
                                + why))
        .or(channel::hiddenStep)
        .map(finding -> "trip \"" + trip.name() + "\" " + finding);
  }

  /** Why too few signals can vote for the whole delay, if that is so. */
  private Optional<String> obstacle() {
    int lasting = 0;
    int contested = 0;
    for (int index : condition.signals()) {
      Signal signal = rig.signals().get(index);
      if (windows == 1 || travel(signal) <= signal.maxCount() + TIE) {
        lasting++;
        contested += excludedByPermissive(index) ? 1 : 0;
      }
    }
    String asked =
        TripWords.of(rig, condition)
            + (trip.delayNanos() == 0 ? "" : " for " + Durations.format(trip.delayNanos()));
    if (lasting < condition.vote()) {
      return Optional.of(asked + " would take the signal beyond its range");
    }
    // A contested signal can vote for the condition or for the permissive, but not for both.
    Condition permissive = trip.permissive();
    if (permissive != null
        && condition.vote() + permissive.vote()
            > lasting + permissive.signals().size() - contested) {
      return Optional.of(
          "its permissive, "
              + TripWords.of(rig, permissive)
              + ", excludes its condition, "
              + asked);
    }
    return Optional.empty();
  }

  /**
   * With a vote to spare, one signal can go back for another run while the others hold the vote.
   */
  private boolean signalsCanTakeTurns() {
    Condition permissive = trip.permissive();
    return windows > 1
        && (hasSpareVote(condition) || (permissive != null && hasSpareVote(permissive)));
  }

  private static boolean hasSpareVote(Condition voted) {
    return voted.vote() < voted.signals().size();
  }

  /** A sudden change shows as a rate for one window only (T6). */
  private Optional<String> hiddenStep() {
    return windows == 1
        ? Optional.empty()
        : Optional.of(
            "misses the fastest changes: a sudden step shows as a rate only during the window of "
                + Durations.format(condition.windowNanos())
                + ", and is gone before the delay of "
                + Durations.format(trip.delayNanos())
                + " is over; make the delay at least a scan shorter than the window");
  }

  /** The least distance, in steps, that a signal moves while its rate lasts for the delay. */
  private double travel(Signal signal) {
    Thresholds rate = thresholds(condition, signal);
    // Where something else can start the delay, the comparator may have turned on long before.
    boolean startsDelay = trip.permissive() == null && condition.signals().size() == 1;
    return (startsDelay ? rate.on() : rate.staysOn()) + (windows - 1) * rate.staysOn();
  }

  private boolean excludedByPermissive(int index) {
    Condition permissive = trip.permissive();
    if (permissive == null || !permissive.signals().contains(index)) {
      return false;
    }
    Signal signal = rig.signals().get(index);
    Thresholds own = thresholds(condition, signal);
    Thresholds arming = thresholds(permissive, signal);
    boolean opposed = Thresholds.looksUp(condition) != Thresholds.looksUp(permissive);
    if (condition.windowNanos() > 0) {
      // The first window may start outside the permissive's band, but no window may end there.
      double within = opposed ? travel(signal) : (windows - 1) * own.staysOn();
      return within + arming.staysOn() > signal.maxCount() + TIE;
    }
    // Whichever turns on last must do so where the other stays on.
    double needed = Math.min(own.on() + arming.staysOn(), own.staysOn() + arming.on());
    // True values do not rest on one point, so for the reference a tie is no overlap.
    return opposed && needed > signal.maxCount() + (forReference ? -TIE : TIE);
  }

  private Thresholds thresholds(Condition of, Signal signal) {
    return forReference ? Thresholds.ofReference(of, signal) : Thresholds.ofChannel(of, signal);
  }
}
