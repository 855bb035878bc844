package org.divmon.internal.monitor.judge;

import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.jspecify.annotations.Nullable;

/**
 * One channel's part in a rise of the marker.
 *
 * <p>A channel may still be tripped from an earlier rise. Such a leftover trip is its answer only
 * if it keeps the trip for as long as this rise is due (E3).
 */
final class Response {
  private final Side side;
  private final long startNanos;
  private final long deadlineNanos;
  private @Nullable Long seenNanos;
  private long surelyTrippedNanos = Long.MAX_VALUE;
  private boolean voted;
  private long leftoverUntilNanos = Long.MIN_VALUE;
  private @Nullable Long clearedNanos;
  private long returnByNanos = Long.MIN_VALUE;

  Response(Side side, long startNanos, long deadlineNanos) {
    this.side = side;
    this.startNanos = startNanos;
    this.deadlineNanos = deadlineNanos;
  }

  /** Takes the trip that stands in both events as left over, unless it outlasts the given time. */
  void inherit(VoterEvent before, VoterEvent start, long untilNanos) {
    if (tripped(before) && tripped(start)) {
      leftoverUntilNanos = untilNanos;
    }
  }

  /** Whether the answer is a leftover trip, which the channel may yet drop. */
  boolean leftover() {
    return leftoverUntilNanos != Long.MIN_VALUE;
  }

  /**
   * Notes that the marker may have fallen and risen again just before this event. A leftover trip
   * that ended meanwhile was then rightly cleared, and has until the given time to return.
   */
  void mayHaveRisenAgain(VoterEvent event, long byNanos) {
    if (leftover() && clearedNanos == null && !tripped(event)) {
      returnByNanos = byNanos;
    }
  }

  /** The rise is no longer due, so the channel may clear. */
  void release() {
    leftoverUntilNanos = Long.MIN_VALUE;
    clearedNanos = null;
  }

  /**
   * Takes back the answer if the leftover trip has been gone for longer than the grace, which
   * allows for wires that are not read at one instant, or if it returns after the deadline. Returns
   * whether it did.
   *
   * @param stillDue whether the rise is due at this event too
   */
  boolean dropLeftover(VoterEvent event, long graceNanos, boolean stillDue) {
    if (event.nanos() <= returnByNanos && (stillDue || tripped(event))) {
      return false;
    }
    boolean returnsLate = stillDue && tripped(event) && event.nanos() > deadlineNanos;
    if (clearedNanos == null || (event.nanos() - clearedNanos <= graceNanos && !returnsLate)) {
      return false;
    }
    release();
    seenNanos = null;
    surelyTrippedNanos = Long.MAX_VALUE;
    voted = false;
    return true;
  }

  /** Takes an event as if it came at the given time. */
  void observe(VoterEvent event, long nanos) {
    boolean tripped = tripped(event);
    if (tripped && seenNanos == null) {
      seenNanos = nanos;
      surelyTrippedNanos = event.nanos();
    }
    voted |= tripped && !event.has(side.bypassed) && nanos <= deadlineNanos;
    if (clearedNanos == null ? event.nanos() > leftoverUntilNanos : tripped) {
      release();
    } else if (!tripped && clearedNanos == null) {
      clearedNanos = event.nanos();
    }
  }

  /** Whether the channel told the voter to trip, in time. */
  boolean voted() {
    return voted;
  }

  boolean seen() {
    return seenNanos != null;
  }

  /** Whether the trip had come by this time, however the voter was held up. */
  boolean surelyTrippedBy(long nanos) {
    return surelyTrippedNanos <= nanos;
  }

  /** A bypassed channel's trip protects nothing, so it cannot make up for the other's failure. */
  Answer answerBeside(Response other) {
    return !voted && !answer().failed() && other.answer().failed() ? Answer.MISSED : answer();
  }

  @Nullable Long responseNanos() {
    return seenNanos == null ? null : seenNanos - startNanos;
  }

  private Answer answer() {
    if (seenNanos == null) {
      return Answer.MISSED;
    }
    return seenNanos <= deadlineNanos ? Answer.TRIPPED : Answer.LATE;
  }

  private boolean tripped(VoterEvent event) {
    return event.has(side.tripped) || !event.has(side.alive);
  }
}
