package org.divmon.internal.monitor.judge;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.jspecify.annotations.Nullable;

/**
 * One rise of the marker, or one change of the due function, watched until it is known how the
 * channels and the relay answered it.
 */
final class Rise {
  private final Timing timing;
  private final @Nullable String function;
  private final long startNanos;
  private final long deadlineNanos;

  /** Earlier than the deadline if the marker may have risen in a gap, before it was seen. */
  private final long earliestDeadlineNanos;

  private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
  private final Timeline timeline;
  private final Response a;
  private final Response b;
  private VoterEvent last;
  private long watchedNanos;
  private @Nullable Long relayDueNanos;
  private boolean relayOpened;
  private boolean voterTooLate;
  private boolean tripsHidden;
  private boolean unknown;

  /** The gap is the one that ends at the present event, if there is one. */
  Rise(Timing timing, @Nullable String function, EarlierStates history, @Nullable Gap gap) {
    this.timing = timing;
    this.function = function;
    last = history.now();
    startNanos = last.nanos();
    watchedNanos = startNanos;
    deadlineNanos = startNanos + timing.deadlineNanos();
    earliestDeadlineNanos =
        gap == null ? deadlineNanos : gap.earliestDueNanos() + timing.deadlineNanos();
    a = new Response(Side.A, startNanos, deadlineNanos);
    b = new Response(Side.B, startNanos, deadlineNanos);
    timeline = new Timeline(history.before(), last);
    observe(last);
  }

  /**
   * Takes the trips that stood before this rise as left over from another.
   *
   * @param sameFunction whether the other was of this function. Then a trip that outlasts the hold
   *     time can only be an answer to this rise
   */
  void inheritTrips(VoterEvent before, boolean sameFunction) {
    long untilNanos = sameFunction ? deadlineNanos + timing.holdNanos() : Long.MAX_VALUE;
    a.inherit(before, last, untilNanos);
    b.inherit(before, last, untilNanos);
  }

  /** Notes that the last event's state held until this one. */
  void watchUntil(VoterEvent event) {
    watchedNanos = event.nanos();
    boolean droppedA = a.dropLeftover(event, timing.scanNanos());
    boolean droppedB = b.dropLeftover(event, timing.scanNanos());
    if ((droppedA || droppedB) && !a.voted() && !b.voted()) {
      relayDueNanos = null;
      relayOpened = false;
    }
  }

  void observe(VoterEvent event) {
    long seenNanos = seenAt(event, deadlineNanos);
    if (seenNanos <= deadlineNanos) {
      EarlierStates.addUnfitness(event, doubts);
      if (event.has(Flag.DOUBT)) {
        doubts.add(Doubt.FIRST_ROW);
      }
    }
    a.observe(event, seenNanos);
    b.observe(event, seenNanos);
    if (heldUpAcross(event, deadlineNanos)) {
      judgeHoldUp(event);
    }
    if (relayDueNanos == null && (a.voted() || b.voted())) {
      relayDueNanos =
          Math.max(deadlineNanos, seenNanos + timing.feedbackNanos() + timing.voterScanNanos());
      unknown |= earliestDeadlineNanos < deadlineNanos && event.nanos() > earliestDeadlineNanos;
    }
    if (relayDueNanos != null && !relayOpened) {
      relayOpened = seenAt(event, relayDueNanos) <= relayDueNanos && !event.has(Flag.RELAY_CLOSED);
      if (heldUpAcross(event, relayDueNanos)) {
        // A relay that moved during the hold-up, either way, may or may not have been open in time.
        boolean moved = last.has(Flag.RELAY_CLOSED) != event.has(Flag.RELAY_CLOSED);
        unknown |= moved;
        relayOpened |= moved;
      }
    }
    timeline.add(event);
    last = event;
  }

  /** The marker has fallen, or another function is due. */
  void noLongerDue() {
    a.release();
    b.release();
  }

  /** The voter's events break off here. */
  void lose() {
    unknown |= relayAwaited();
    if (!watchedToTheEnd()) {
      doubts.add(Doubt.LOST_EVENTS);
    }
  }

  /** Whether the deadline has passed, and so has the time that the relay is allowed for opening. */
  boolean watchedToTheEnd() {
    return watchedNanos > deadlineNanos && (relayDueNanos == null || relayOpened || outputFailed());
  }

  /** Whether both channels have tripped and the relay has opened. */
  boolean answered() {
    return a.seen() && b.seen() && relayOpened;
  }

  /** Whether it is still open if the plant will be stopped in time. */
  boolean relayAwaited() {
    return !relayOpened && !watchedToTheEnd();
  }

  /** Whether a channel that has failed may still turn out to be late. */
  boolean lateTripAwaited() {
    return channelFailed()
        && !(a.seen() && b.seen())
        && watchedNanos <= deadlineNanos + Timing.LATE_NANOS;
  }

  /** Whether a channel's answer is a leftover trip, which it may yet drop. */
  boolean restsOnLeftover() {
    return a.leftover() || b.leftover();
  }

  /** Whether it is sure that the channel has failed. */
  boolean failed(Side side) {
    return watchedNanos > deadlineNanos && !tripsHidden && answer(side).failed();
  }

  boolean channelFailed() {
    return failed(Side.A) || failed(Side.B);
  }

  boolean outputFailed() {
    return voterTooLate || (relayDueNanos != null && !relayOpened && watchedNanos > relayDueNanos);
  }

  /** Whether the voter's absence hides if the plant was stopped in time. */
  boolean unknown() {
    return unknown;
  }

  /** Whether both channels were in time, whatever the voter did not see. */
  boolean surelyInTime() {
    return a.surelyTrippedBy(earliestDeadlineNanos) && b.surelyTrippedBy(earliestDeadlineNanos);
  }

  Answer answer(Side side) {
    return side == Side.A ? a.answerBeside(b) : b.answerBeside(a);
  }

  @Nullable Long responseNanos(Side side) {
    return (side == Side.A ? a : b).responseNanos();
  }

  Set<Doubt> doubts() {
    return doubts;
  }

  @Nullable String function() {
    return function;
  }

  long startNanos() {
    return startNanos;
  }

  Timeline timeline() {
    return timeline;
  }

  /** The timeline, as far as this rise has been watched. */
  List<Edge> chart() {
    return timeline.until(watchedNanos);
  }

  /** Judges the first event after the voter was held up across the deadline. */
  private void judgeHoldUp(VoterEvent event) {
    boolean longEnoughToHideATrip = event.nanos() - last.nanos() >= timing.holdNanos();
    tripsHidden = longEnoughToHideATrip && !event.has(Flag.MARKER);
    if (relayDueNanos != null || new Gap(last, event, 0).plantStayedOff()) {
      return;
    }
    // The feedback senses the trip relay alone. The watchdog relay in series may have stopped the
    // plant, but no sooner than the watchdog time after the last rising edge of its line.
    long pulsePeriodNanos = 2 * (timing.scanNanos() + timing.voterScanNanos());
    boolean powered =
        !last.has(Flag.LATCHED)
            && last.has(Flag.RELAY_CLOSED)
            && event.has(Flag.RELAY_CLOSED)
            && last.nanos() - pulsePeriodNanos + timing.watchdogNanos() > deadlineNanos;
    voterTooLate = powered && (a.voted() || b.voted() || tripsHidden);
    unknown |= !powered;
  }

  private boolean heldUpAcross(VoterEvent event, long limitNanos) {
    return event.has(Flag.STALLED) && last.nanos() <= limitNanos && event.nanos() > limitNanos;
  }

  /**
   * The time at which to count an event. If the voter stalled across the limit, it is unknown
   * whether the change came in time. It is then taken as in time, so it blames no channel, and a
   * doubt is added, so it is no success either.
   */
  private long seenAt(VoterEvent event, long limitNanos) {
    if (event.has(Flag.STALLED) && last.nanos() <= limitNanos) {
      doubts.add(Doubt.VOTER_STALLED);
      return Math.min(event.nanos(), limitNanos);
    }
    return event.nanos();
  }
}
