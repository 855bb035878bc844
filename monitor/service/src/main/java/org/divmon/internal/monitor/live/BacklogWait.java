package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.divmon.internal.common.link.Node;

/**
 * Keeps the voter's and the plant's old events waiting until the channels have said what they ran.
 * The boards reach a new monitor in any order, and a failure that went to the wrong programs' set
 * could not be erased. An event that waits is not acknowledged, so its node still has it.
 */
final class BacklogWait {
  /** A board tries to connect every two seconds, and has a heartbeat every second. */
  private static final long LONGEST_NANOS = 3_500_000_000L;

  private static final int MOST = 4096;

  private final List<LongConsumer> waiting = new ArrayList<>();
  private long listeningMillis;
  private long firstNanos;
  private boolean over;

  BacklogWait(long listeningMillis) {
    this.listeningMillis = listeningMillis;
  }

  /** When the monitor began to hear the boards, on its wall clock. */
  long listeningMillis() {
    return listeningMillis;
  }

  /** Notes that the monitor has no broker, so that the boards will have to connect again. */
  void notListening(long nowMillis) {
    listeningMillis = nowMillis;
    over = false;
  }

  /**
   * Takes an event now or later. Once one waits, newer ones wait behind it. A voter that begins
   * with a new event has no old ones.
   *
   * @param eventMillis when it happened, on the monitor's wall clock
   * @param take is given the time at which it is taken
   */
  void offer(Node node, long eventMillis, LongConsumer take, long nowNanos) {
    if (over || (waiting.isEmpty() && eventMillis >= listeningMillis)) {
      over |= node == Node.VOTER;
      take.accept(nowNanos);
      return;
    }
    if (waiting.isEmpty()) {
      firstNanos = nowNanos;
    }
    waiting.add(take);
    if (waiting.size() == MOST) {
      end(nowNanos);
    }
  }

  /** Gives up on a channel that does not report. */
  void step(long nowNanos) {
    if (!waiting.isEmpty() && nowNanos - firstNanos >= LONGEST_NANOS) {
      end(nowNanos);
    }
  }

  /** Takes the events that wait, and lets no more wait. */
  void end(long nowNanos) {
    over = true;
    waiting.forEach(take -> take.accept(nowNanos));
    waiting.clear();
  }
}
