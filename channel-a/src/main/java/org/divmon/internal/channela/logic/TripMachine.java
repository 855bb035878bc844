package org.divmon.internal.channela.logic;

import java.util.List;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.jspecify.annotations.Nullable;

/**
 * A function trips once a demand has lasted for its delay (T13). A demand is a scan in which its
 * condition holds, and so does its permissive if it has one (T12). With no delay, one scan takes
 * both of the first two transitions.
 *
 * <pre>
 * CLEAR  -- demand ------------------> TIMING
 * TIMING -- demand, delay elapsed ---> TRIPPED
 * any    -- no demand ---------------> CLEAR
 * </pre>
 */
final class TripMachine {
  private enum State {
    CLEAR,
    TIMING,
    TRIPPED
  }

  private final Coincidence condition;
  private final @Nullable Coincidence permissive;
  private final long delayNanos;
  private State state = State.CLEAR;
  private long sinceNanos;

  /** Appends the function's comparators to the channel's list. */
  TripMachine(TripFunction function, Rig rig, List<Bistable> comparators) {
    Condition arming = function.permissive();
    condition = Coincidence.add(function.condition(), rig, comparators);
    permissive = arming == null ? null : Coincidence.add(arming, rig, comparators);
    delayNanos = function.delayNanos();
  }

  void step(Comparators comparators, long nowNanos) {
    boolean demand =
        condition.holds(comparators) && (permissive == null || permissive.holds(comparators));
    if (!demand) {
      // Storing a reference runs a garbage collector barrier, so the state is set only on change.
      if (state != State.CLEAR) {
        state = State.CLEAR;
      }
      return;
    }
    if (state == State.CLEAR) {
      state = State.TIMING;
      sinceNanos = nowNanos;
    }
    if (state == State.TIMING) {
      // If the clock goes back, the delay runs from the demand's earliest time. T18 leaves this
      // to the channel.
      if (nowNanos - sinceNanos < 0) {
        sinceNanos = nowNanos;
      }
      if (nowNanos - sinceNanos >= delayNanos) {
        state = State.TRIPPED;
      }
    }
  }

  boolean tripped() {
    return state == State.TRIPPED;
  }
}
