package org.divmon.internal.monitor.judge;

import java.util.EnumSet;
import java.util.Set;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Timing;

/** What led up to the present event, since the last break in the events. */
final class EarlierStates {
  private static final long ALWAYS = Long.MIN_VALUE;

  private final Timing timing;
  private final Set<Side> started = EnumSet.noneOf(Side.class);
  private final Set<Doubt> sinceLatch = EnumSet.noneOf(Doubt.class);
  private long aTrippedNanos = ALWAYS;
  private long bTrippedNanos = ALWAYS;
  private long latchedNanos = ALWAYS;
  private long permittedNanos;
  private VoterEvent before;
  private VoterEvent now;

  EarlierStates(Timing timing, VoterEvent first) {
    this.timing = timing;
    permittedNanos = first.nanos();
    before = first;
    now = first;
    add(first);
  }

  void add(VoterEvent event) {
    before = now;
    now = event;
    aTrippedNanos = rose(Flag.A_TRIPPED) ? event.nanos() : aTrippedNanos;
    bTrippedNanos = rose(Flag.B_TRIPPED) ? event.nanos() : bTrippedNanos;
    latchedNanos = rose(Flag.LATCHED) ? event.nanos() : latchedNanos;
    permittedNanos = rose(Flag.PERMIT) ? event.nanos() : permittedNanos;
    for (Side side : Side.values()) {
      if (!event.has(side.alive)) {
        started.remove(side);
      } else if (event.has(side.valid)) {
        started.add(side);
      }
    }
    if (event.has(Flag.LATCHED)) {
      addUnfitness(event, sinceLatch);
    } else {
      sinceLatch.clear();
    }
  }

  VoterEvent before() {
    return before;
  }

  VoterEvent now() {
    return now;
  }

  boolean rose(Flag flag) {
    return now.has(flag) && !before.has(flag);
  }

  /** Whether a channel is alive and past the trip with which it starts. */
  boolean started(Side side) {
    return started.contains(side);
  }

  /**
   * The reasons, from earlier events, why a demand that starts now could not count as a success.
   */
  Set<Doubt> doubts() {
    long permitted = now.has(Flag.PERMIT) ? permittedNanos : now.nanos();
    if (!now.has(Flag.PERMIT_WIRED)) {
      // With no permit line, a channel may lead the marker by as long as it may lag it.
      permitted = now.nanos() - timing.deadlineNanos();
    }
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    if ((trippedUntilNow(Side.A) && aTrippedNanos < permitted)
        || (trippedUntilNow(Side.B) && bTrippedNanos < permitted)) {
      doubts.add(Doubt.ALREADY_TRIPPED);
    }
    boolean latchedByFault = before.has(Flag.LATCHED) && !sinceLatch.isEmpty();
    if (now.has(Flag.LATCHED) && (latchedNanos < permitted || latchedByFault)) {
      doubts.add(Doubt.NOT_RESET);
    }
    return doubts;
  }

  /**
   * Whether the earlier events no longer matter: starting afresh at the present event would give
   * the same {@link #doubts} from here on.
   */
  boolean forgettable() {
    boolean latchIsOld =
        !now.has(Flag.LATCHED) || latchedNanos < now.nanos() - timing.deadlineNanos();
    return latchIsOld && !now.has(Flag.PERMIT) && settled(Side.A) && settled(Side.B);
  }

  /** A trip that ends in the scan in which the marker rises may have outlasted the rise. */
  private boolean trippedUntilNow(Side side) {
    return now.has(side.tripped) || before.has(side.tripped);
  }

  private boolean settled(Side side) {
    return now.has(side.alive) && now.has(side.valid) && !now.has(side.tripped);
  }

  static void addUnfitness(VoterEvent event, Set<Doubt> doubts) {
    for (Side side : Side.values()) {
      if (event.has(side.bypassed)) {
        doubts.add(Doubt.BYPASSED);
      }
      if (!event.has(side.alive)) {
        doubts.add(Doubt.DEAD);
      } else if (!event.has(side.valid)) {
        doubts.add(Doubt.BAD_READING);
      }
    }
  }
}
