package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Transport;
import org.divmon.internal.common.mqtt.BrokerClient;
import org.divmon.internal.monitor.live.UnpublishedMessages.Batch;

/**
 * Publishes what the journal has committed, at least once: a bookmark moves only when the broker
 * has acknowledged every message before it. So a slow or absent broker costs no memory, and a crash
 * loses no message.
 */
final class JournalPublisher {
  /** Leaves half of the connection's window to acknowledgements, estimates and heartbeats. */
  private static final int MOST_MESSAGES = BrokerClient.WINDOW / 2;

  private static final long RESEND_NANOS = 10_000_000_000L;

  private final Transport transport;
  private final Set<UnpublishedMessages> waiting = new LinkedHashSet<>();
  private final List<Batch> batches = new ArrayList<>();
  private final List<Message> messages = new ArrayList<>();
  private AtomicInteger delivered = new AtomicInteger();
  private int sent;
  private long sentNanos;

  JournalPublisher(Transport transport) {
    this.transport = transport;
  }

  /** Notes that a part of the journal may have something new. */
  void grew(UnpublishedMessages source) {
    waiting.add(source);
  }

  /** Sends again what the last connection may not have delivered. */
  void resend() {
    if (delivered.get() < messages.size()) {
      delivered = new AtomicInteger();
      sent = 0;
    }
  }

  boolean idle() {
    return waiting.isEmpty() && batches.isEmpty();
  }

  /**
   * Publishes what is due, and returns whether a bookmark moved. Call it only when all is
   * committed.
   */
  boolean step(long nowNanos) {
    boolean moved = false;
    if (delivered.get() == messages.size()) {
      moved = !batches.isEmpty();
      batches.forEach(batch -> batch.published().run());
      refill();
    } else if (sent > 0 && nowNanos - sentNanos > RESEND_NANOS) {
      resend();
    }
    while (sent < messages.size()
        && transport.publish(messages.get(sent), delivered::incrementAndGet)) {
      sent++;
      sentNanos = nowNanos;
    }
    return moved;
  }

  /** Takes from each source in turn, so that one busy rig does not hold up the others. */
  private void refill() {
    batches.clear();
    messages.clear();
    delivered = new AtomicInteger();
    sent = 0;
    for (UnpublishedMessages source : List.copyOf(waiting)) {
      if (messages.size() == MOST_MESSAGES) {
        break;
      }
      waiting.remove(source);
      Batch batch = source.next(MOST_MESSAGES - messages.size());
      if (batch != null) {
        batches.add(batch);
        messages.addAll(batch.messages());
        waiting.add(source);
      }
    }
  }
}
