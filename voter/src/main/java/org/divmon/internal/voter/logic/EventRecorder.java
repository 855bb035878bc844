package org.divmon.internal.voter.logic;

import java.util.stream.LongStream;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.rig.Timing;

/**
 * The sequence of events (V11). Besides each change, it repeats the state just after each time that
 * the judge may be waiting for, since the judge has no clock but these events. A quiet rig then
 * produces none.
 */
public final class EventRecorder {
  private final EventSink sink;
  private final long[] repeatAfterNanos;
  private int repeats;
  private long sequence;
  private long bootNanos;
  private long changedNanos;
  private long lastState;

  public EventRecorder(Timing timing, EventSink sink) {
    this.sink = sink;
    long deadline = timing.deadlineNanos();
    repeatAfterNanos =
        LongStream.of(
                deadline,
                deadline + timing.holdNanos() + timing.feedbackNanos() + timing.voterScanNanos(),
                timing.rearmNanos(),
                deadline + Timing.LATE_NANOS)
            .sorted()
            .toArray();
  }

  /** Takes the voter's state after each of its steps. */
  public void step(long state, long nowNanos) {
    if (sequence == 0) {
      bootNanos = nowNanos;
    }
    int repeated = repeats;
    while (repeats < repeatAfterNanos.length
        && nowNanos - changedNanos > repeatAfterNanos[repeats]) {
      repeats++;
    }
    if (sequence == 0 || state != lastState) {
      lastState = state;
      changedNanos = nowNanos;
      repeats = 0;
      repeat(nowNanos);
    } else if (repeats != repeated) {
      repeat(nowNanos);
    }
  }

  /** The time after which a step will repeat the state, unless it changes first. */
  public long nextRepeatNanos() {
    return repeats < repeatAfterNanos.length
        ? changedNanos + repeatAfterNanos[repeats]
        : Long.MAX_VALUE;
  }

  /** Records that the last state still holds, as at the end of a run. */
  public void repeat(long nowNanos) {
    sink.accept(++sequence, nowNanos - bootNanos, lastState);
  }
}
