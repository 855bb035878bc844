package org.divmon.internal.monitor.judge;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/** One demand, from the rise of its marker until its outcome is known. */
final class OpenDemand {
  private final Timing timing;
  private final String id;
  private final @Nullable String function;
  private final long startNanos;
  private final long deadlineNanos;
  private final Set<Doubt> doubts;
  private final Timeline timeline;
  private final Response a = new Response(Side.A);
  private final Response b = new Response(Side.B);
  private VoterEvent last;
  private long watchedNanos;
  private long markedNanos;
  private @Nullable Long relayDueNanos;
  private boolean relayOpened;

  OpenDemand(
      Timing timing,
      String id,
      @Nullable String function,
      EarlierStates history,
      Set<Doubt> doubts) {
    this.timing = timing;
    this.id = id;
    this.function = function;
    this.doubts = doubts;
    last = history.now();
    startNanos = last.nanos();
    watchedNanos = startNanos;
    deadlineNanos = startNanos + timing.deadlineNanos();
    timeline = new Timeline(history.before(), last);
    observe(last);
  }

  Timeline timeline() {
    return timeline;
  }

  /** Notes that the last event's state held until this one. */
  void watchUntil(VoterEvent event) {
    // A stall may hide the end of a short marker or of its episode, and so lengthen it.
    if (event.has(Flag.STALLED) && markedNanos < timing.deadlineNanos()) {
      doubts.add(Doubt.VOTER_STALLED);
    }
    if (last.has(Flag.MARKER)) {
      markedNanos += event.nanos() - watchedNanos;
    }
    watchedNanos = event.nanos();
  }

  void observe(VoterEvent event) {
    long seenNanos = seenAt(event, deadlineNanos);
    if (seenNanos <= deadlineNanos) {
      EarlierStates.addUnfitness(event, doubts);
      if (event.has(Flag.DOUBT)) {
        doubts.add(Doubt.FIRST_ROW);
      }
    }
    boolean aVotes = a.observe(event, seenNanos);
    boolean bVotes = b.observe(event, seenNanos);
    if (relayDueNanos == null && (aVotes || bVotes)) {
      relayDueNanos =
          Math.max(deadlineNanos, seenNanos + timing.feedbackNanos() + timing.voterScanNanos());
    }
    if (relayDueNanos != null && !relayOpened) {
      relayOpened = seenAt(event, relayDueNanos) <= relayDueNanos && !event.has(Flag.RELAY_CLOSED);
    }
    timeline.add(event);
    last = event;
  }

  /** Whether nothing that could still happen in this episode would change the finding. */
  boolean decided() {
    if (!watchedToTheEnd()) {
      return false;
    }
    if (a.answer().failed() || b.answer().failed()) {
      return (a.seenNanos != null && b.seenNanos != null)
          || watchedNanos > deadlineNanos + Timing.LATE_NANOS;
    }
    return outputFailed() || !doubts.isEmpty() || markedNanos >= timing.deadlineNanos();
  }

  /** Whether the deadline has passed, and so has the time that the relay is allowed for opening. */
  boolean watchedToTheEnd() {
    return watchedNanos > deadlineNanos && (relayDueNanos == null || relayOpened || outputFailed());
  }

  /**
   * The finding, on what has been watched so far.
   *
   * @param interruption the doubt to add if that is not enough
   */
  Demand conclude(Doubt interruption) {
    if (!watchedToTheEnd()) {
      doubts.add(interruption);
    } else if (markedNanos < timing.deadlineNanos()) {
      doubts.add(Doubt.SHORT_MARKER);
    }
    Answer answerA = a.answerBeside(b);
    Answer answerB = b.answerBeside(a);
    Outcome outcome = outputFailed() ? Outcome.BOTH : Outcome.of(answerA, answerB);
    if (watchedNanos <= deadlineNanos || (outcome == Outcome.OK && !doubts.isEmpty())) {
      outcome = Outcome.INCONCLUSIVE;
    }
    return new Demand(
        id,
        startNanos,
        function,
        answerA,
        answerB,
        outcome,
        outputFailed(),
        Collections.unmodifiableSet(EnumSet.copyOf(doubts)),
        a.responseNanos(),
        b.responseNanos(),
        outcome == Outcome.OK ? List.of() : timeline.until(watchedNanos));
  }

  private boolean outputFailed() {
    return relayDueNanos != null && !relayOpened && watchedNanos > relayDueNanos;
  }

  /**
   * The time at which to count an event. If the voter stalled across the limit, it is unknown
   * whether the change came in time. It is then taken as in time, so it is no failure, and a doubt
   * is added, so it is no success either.
   */
  private long seenAt(VoterEvent event, long limitNanos) {
    if (event.has(Flag.STALLED) && last.nanos() <= limitNanos) {
      doubts.add(Doubt.VOTER_STALLED);
      return Math.min(event.nanos(), limitNanos);
    }
    return event.nanos();
  }

  /** One channel's part in the demand. */
  private final class Response {
    private final Side side;
    private @Nullable Long seenNanos;
    private boolean voted;

    Response(Side side) {
      this.side = side;
    }

    /** Returns whether the channel is telling the voter to trip, in time. */
    boolean observe(VoterEvent event, long nanos) {
      boolean tripped = event.has(side.tripped) || !event.has(side.alive);
      if (tripped && seenNanos == null) {
        seenNanos = nanos;
      }
      boolean votes = tripped && !event.has(side.bypassed) && nanos <= deadlineNanos;
      voted |= votes;
      return votes;
    }

    /** A bypassed channel's trip protects nothing, so it cannot make up for the other's failure. */
    Answer answerBeside(Response other) {
      return !voted && !answer().failed() && other.answer().failed() ? Answer.MISSED : answer();
    }

    Answer answer() {
      if (seenNanos == null) {
        return Answer.MISSED;
      }
      return seenNanos <= deadlineNanos ? Answer.TRIPPED : Answer.LATE;
    }

    @Nullable Long responseNanos() {
      return seenNanos == null ? null : seenNanos - startNanos;
    }
  }
}
