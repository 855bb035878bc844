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

  /** The same for the plant, which needed no stopping in a gap through which it had no power. */
  private final long earliestStopNanos;

  private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
  private final Timeline timeline;
  private final Response a;
  private final Response b;
  private VoterEvent last;
  private long watchedNanos;
  private @Nullable Long relayDueNanos;

  /** Earlier than the relay's time if the rise or the trip may have come in a gap. */
  private long earliestRelayDueNanos;

  /** The event that ends the latest loss of events through which this rise is watched. */
  private @Nullable VoterEvent afterLoss;

  private boolean relayOpened;
  private boolean voterTooLate;
  private boolean tripsHidden;
  private boolean leftoverHidden;
  private boolean unknown;

  /** The gap is the one that ends at the present event, if there is one. */
  Rise(Timing timing, @Nullable String function, EarlierStates history, @Nullable Gap gap) {
    this.timing = timing;
    this.function = function;
    last = history.now();
    startNanos = last.nanos();
    watchedNanos = startNanos;
    deadlineNanos = startNanos + timing.deadlineNanos();
    earliestDeadlineNanos = gap == null ? deadlineNanos : gap.startNanos() + timing.deadlineNanos();
    earliestStopNanos =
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

  /**
   * Notes that the last event's state held until this one, unless a gap lies between them.
   *
   * @param stillDue whether this rise is due at the event too
   */
  void watchUntil(VoterEvent event, boolean stillDue) {
    watchedNanos = event.nanos();
    if (endsGap(event)) {
      hideLeftover(gapDoubt(event));
      // A healthy channel clears only once the marker has been down for about the hold time.
      if (event.nanos() - last.nanos() >= timing.holdNanos() - timing.scanNanos()) {
        a.mayHaveRisenAgain(event, event.nanos() + timing.deadlineNanos());
        b.mayHaveRisenAgain(event, event.nanos() + timing.deadlineNanos());
      }
      return;
    }
    boolean droppedA = a.dropLeftover(event, timing.scanNanos(), stillDue);
    boolean droppedB = b.dropLeftover(event, timing.scanNanos(), stillDue);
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
    if (event.equals(afterLoss)) {
      judgeLoss(event);
    } else if (gapAcross(event, deadlineNanos)) {
      judgeHoldUp(event);
    }
    if (relayDueNanos == null && (a.voted() || b.voted())) {
      awaitRelay(event, seenNanos);
    }
    if (relayDueNanos != null && !relayOpened) {
      relayOpened = seenAt(event, relayDueNanos) <= relayDueNanos && !event.has(Flag.RELAY_CLOSED);
      unknown |=
          relayOpened && last.has(Flag.RELAY_CLOSED) && event.nanos() > earliestRelayDueNanos;
      if (gapAcross(event, relayDueNanos)) {
        // A relay that moved during the gap, either way, may or may not have been open in time.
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

  /**
   * The voter's events break off here. Returns whether this rise can be watched on, because the
   * events on both sides show what its relay did.
   */
  boolean lose(Gap gap) {
    VoterEvent after = gap.after();
    hideLeftover(Doubt.LOST_EVENTS);
    if (!watchedToTheEnd()) {
      doubts.add(Doubt.LOST_EVENTS);
    }
    boolean openInTime = after.nanos() <= earliestStopNanos && !after.has(Flag.RELAY_CLOSED);
    if (relayAwaited()
        && gap.timed()
        && !after.has(Flag.STALLED)
        && (openInTime || gap.relayStayedClosed() || gap.plantStayedOff())) {
      afterLoss = after;
      return true;
    }
    unknown |= relayAwaited();
    return false;
  }

  /** Whether a hold-up or lost events lie just before this event. */
  boolean endsGap(VoterEvent event) {
    return event.has(Flag.STALLED) || event.equals(afterLoss);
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
    return !(a.seen() && b.seen()) && watchedNanos <= deadlineNanos + Timing.LATE_NANOS;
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
    return !leftoverHidden
        && a.surelyTrippedBy(earliestDeadlineNanos)
        && b.surelyTrippedBy(earliestDeadlineNanos);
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

  /** Nothing shows whether a channel kept its leftover trip through a gap. */
  private void hideLeftover(Doubt doubt) {
    if (restsOnLeftover()) {
      leftoverHidden = true;
      doubts.add(doubt);
    }
  }

  /**
   * Sets the relay's times at the first trip. It is blamed only after the latest time that it may
   * have had, and the demand is unknown if it opens after the earliest.
   */
  private void awaitRelay(VoterEvent event, long seenNanos) {
    long followNanos = timing.feedbackNanos() + timing.voterScanNanos();
    // A voter that is held up cannot command the relay. judgeHoldUp blames it for that, if at all.
    boolean uncommanded =
        event.has(Flag.STALLED) && last.has(Flag.RELAY_CLOSED) && event.has(Flag.RELAY_CLOSED);
    relayDueNanos =
        Math.max(deadlineNanos, (uncommanded ? event.nanos() : seenNanos) + followNanos);
    long earliestTripNanos = endsGap(event) ? last.nanos() : event.nanos();
    if (earliestTripNanos == startNanos) {
      earliestTripNanos = earliestStopNanos - timing.deadlineNanos();
    }
    earliestRelayDueNanos = Math.max(earliestStopNanos, earliestTripNanos + followNanos);
    unknown |= earliestStopNanos < deadlineNanos && event.nanos() > earliestStopNanos;
  }

  /** Judges the first event after lost events, in which the voter may have seen trips. */
  private void judgeLoss(VoterEvent event) {
    if (last.nanos() > deadlineNanos) {
      return;
    }
    // A trip is kept for the hold time, and latches the voter until it is reset.
    tripsHidden |= event.nanos() - last.nanos() >= timing.holdNanos() && event.has(Flag.LATCHED);
    boolean voted = a.voted() || b.voted();
    boolean closedLate = event.nanos() > deadlineNanos && event.has(Flag.RELAY_CLOSED);
    unknown |= voted ? relayDueNanos == null && closedLate : tripsHidden;
  }

  /** Judges the first event after the voter was held up across the deadline. */
  private void judgeHoldUp(VoterEvent event) {
    boolean longEnoughToHideATrip = event.nanos() - last.nanos() >= timing.holdNanos();
    tripsHidden |= longEnoughToHideATrip && !event.has(Flag.MARKER);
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

  private static Doubt gapDoubt(VoterEvent event) {
    return event.has(Flag.STALLED) ? Doubt.VOTER_STALLED : Doubt.LOST_EVENTS;
  }

  private boolean gapAcross(VoterEvent event, long limitNanos) {
    return endsGap(event) && last.nanos() <= limitNanos && event.nanos() > limitNanos;
  }

  /**
   * The time at which to count an event. If a gap lies across the limit, it is unknown whether the
   * change came in time. It is then taken as in time, so it blames no channel, and a doubt is
   * added, so it is no success either.
   */
  private long seenAt(VoterEvent event, long limitNanos) {
    if (endsGap(event) && last.nanos() <= limitNanos) {
      doubts.add(gapDoubt(event));
      return Math.min(event.nanos(), limitNanos);
    }
    return event.nanos();
  }
}
