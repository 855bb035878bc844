package org.divmon.internal.testrig.plant;

import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.link.PlantState;
import org.divmon.internal.common.rig.Timing;

/**
 * The plant's own record of what it marked, and of what the trip relay then did. It is a step
 * function for the scan's thread, and allocates nothing.
 */
public final class PlantRecorder {
  private final Timing timing;
  private final EventSink sink;
  private long sequence;
  private long bootNanos;
  private long lastNanos;
  private boolean marked;
  private int markedClass;
  private long demands;
  private long riseNanos;
  private boolean beforeDeadline;
  private boolean opened;

  /** Whether the relay has been seen closed in every scan since {@link #unansweredNanos}. */
  private boolean unanswered;

  private long unansweredNanos;
  private boolean overdue;

  public PlantRecorder(Timing timing, EventSink sink) {
    this.timing = timing;
    this.sink = sink;
  }

  /** What the feedback line shows of the trip relay. It shows nothing of the watchdog relay. */
  public enum Feedback {
    NOT_WIRED,
    OPEN,
    CLOSED
  }

  /**
   * Takes one scan.
   *
   * @param nowNanos read after the marker was written and before the feedback was read, so that a
   *     pause can never make the relay look slower than it was
   * @param demandClass the marked function, counted from 1; 0 while the marker is down
   * @param demandsSoFar the episodes that this boot has marked, with the present one
   */
  public void step(long nowNanos, int demandClass, long demandsSoFar, Feedback feedback) {
    boolean changed = sequence == 0 || marked != (demandClass != 0);
    if (sequence == 0) {
      bootNanos = nowNanos;
    }
    // While the plant was held up for as long as a trip is held, the relay may have opened unseen.
    unanswered &= feedback == Feedback.CLOSED && nowNanos - lastNanos <= timing.holdNanos();
    lastNanos = nowNanos;
    demands = demandsSoFar;
    if (demandClass != 0 && !marked) {
      rise(demandClass, feedback);
    }
    marked = demandClass != 0;
    if (beforeDeadline && nowNanos - riseNanos > timing.deadlineNanos()) {
      beforeDeadline = false;
      changed = true;
    }
    if (beforeDeadline && !opened && feedback == Feedback.OPEN) {
      opened = true;
      changed = true;
    }
    long news = watchRelay();
    if (changed || news != 0) {
      record(news);
    }
  }

  /** Records the end of the run, after the last scan and with the marker down. */
  public void finish(long nowNanos) {
    if (sequence > 0) {
      lastNanos = nowNanos;
      marked = false;
      record(PlantState.LAST.when(true));
    }
  }

  private void rise(int demandClass, Feedback feedback) {
    markedClass = demandClass;
    riseNanos = lastNanos;
    beforeDeadline = true;
    opened = false;
    if (!unanswered) {
      unanswered = feedback == Feedback.CLOSED;
      unansweredNanos = lastNanos;
      overdue = false;
    }
  }

  private long watchRelay() {
    long lateNanos = lastNanos - unansweredNanos - timing.deadlineNanos();
    if (!unanswered || lateNanos <= 0) {
      return 0;
    }
    long news = PlantState.CLOSED_AT_DEADLINE.when(!overdue);
    overdue = true;
    // The judge allows the relay this long after a trip that comes just in time (E3).
    unanswered = lateNanos <= timing.feedbackNanos() + 2 * timing.voterScanNanos();
    return news | PlantState.STILL_CLOSED.when(!unanswered);
  }

  private void record(long news) {
    long bits =
        news
            | PlantState.MARKER.when(marked)
            | PlantState.DEADLINE_PASSED.when(demands > 0 && !beforeDeadline)
            | PlantState.RELAY_OPENED.when(opened);
    sink.accept(++sequence, lastNanos - bootNanos, PlantState.of(bits, markedClass, demands));
  }
}
