package org.divmon.internal.board.testing;

import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterState;

/** The events of one boot of a voter whose rig has the default times, in virtual time. */
public final class ScriptedVoter {
  private static final long MILLISECOND = 1_000_000;
  private static final long WELL =
      of(Flag.A_ALIVE, Flag.A_VALID, Flag.B_ALIVE, Flag.B_VALID, Flag.PERMIT_WIRED);
  private static final long DUE = VoterState.of(of(Flag.MARKER, Flag.PERMIT), 1, FirstOut.NONE);
  private static final long RUNNING = WELL | of(Flag.RELAY_CLOSED);

  private final EventSink sink;
  private long sequence;
  private long nanos;

  /** Starts with the rig reset and running. */
  public ScriptedVoter(EventSink sink) {
    this.sink = sink;
    emit(0, RUNNING);
  }

  /** A whole demand, in five events. */
  public void demand(boolean aTrips, boolean bTrips) {
    begin(aTrips, bTrips);
    end();
  }

  /** A demand until after its deadline. A failure is not yet known to be late or missed. */
  public void begin(boolean aTrips, boolean bTrips) {
    mark();
    answer(aTrips, bTrips);
  }

  /** The first half of {@link #begin}: the marker rises. */
  public void mark() {
    emit(1000, RUNNING | DUE);
  }

  /** The second half of {@link #begin}: the channels answer, and the deadline passes. */
  public void answer(boolean aTrips, boolean bTrips) {
    long trips = Flag.A_TRIPPED.when(aTrips) | Flag.B_TRIPPED.when(bTrips);
    long answered = DUE | trips | (aTrips || bTrips ? WELL | of(Flag.LATCHED) : RUNNING);
    emit(10, answered);
    emit(200, answered);
  }

  /** As {@link #answer}, but B trips and A de-energises its trip and valid lines on a fault. */
  public void answerWithFaultOfA() {
    long tripped = DUE | WELL | of(Flag.A_TRIPPED, Flag.B_TRIPPED, Flag.LATCHED);
    emit(10, tripped & ~of(Flag.A_VALID));
    emit(200, tripped & ~of(Flag.A_VALID));
  }

  /** Clears the demand, and lets the rig rearm. */
  public void end() {
    emit(100, RUNNING);
    emit(61_000, RUNNING);
  }

  public void relayFault() {
    emit(100, RUNNING | of(Flag.LATCHED, Flag.RELAY_FAULT));
  }

  private void emit(long afterMillis, long state) {
    nanos += afterMillis * MILLISECOND;
    sink.accept(++sequence, nanos, state);
  }

  private static long of(Flag... flags) {
    long bits = 0;
    for (Flag flag : flags) {
      bits |= flag.when(true);
    }
    return bits;
  }
}
