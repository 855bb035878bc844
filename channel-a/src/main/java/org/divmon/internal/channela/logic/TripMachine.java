package org.divmon.internal.channela.logic;

import java.util.List;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one trip function (T12, T13). A demand is a scan in which the function is
 * armed and its condition holds. One scan may take both of the first two transitions.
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
      // Storing a reference costs a garbage collector barrier, so a quiet scan does not.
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
      // T13 counts from any scan of the demand: after the clock has gone back, the earliest.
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
