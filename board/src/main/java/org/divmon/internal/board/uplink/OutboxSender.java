package org.divmon.internal.board.uplink;

import java.util.List;
import java.util.Map;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.Transport;

/**
 * Sends an outbox's events, and sends them again from the oldest when no acknowledgement comes. A
 * step function for one thread.
 *
 * <p>Each event names the one that it {@code follows} in the outbox, or 0 if it is the oldest
 * there. So the monitor can tell a gap that will be filled from one that never will.
 */
public final class OutboxSender {

  private static final long RESEND_NANOS = 1_000_000_000L;

  private final Node node;
  private final String topic;
  private final Outbox outbox;
  private final Transport transport;
  private int sent;
  private int window = Ack.WINDOW;
  private long progressNanos;

  public OutboxSender(Topics topics, Node node, Outbox outbox, Transport transport) {
    this.node = node;
    this.topic = topics.event(node);
    this.outbox = outbox;
    this.transport = transport;
  }

  /** Makes new events durable, then sends what is due. */
  public void step(long nowNanos) {
    outbox.flush();
    List<NodeEvent> events = outbox.oldest();
    if (sent > 0 && nowNanos - progressNanos > RESEND_NANOS) {
      sent = 0;
      // Until an acknowledgement comes, resend only the oldest event.
      window = 1;
    }
    if (sent == 0) {
      progressNanos = nowNanos;
    }
    while (sent < Math.min(window, events.size()) && send(events, sent)) {
      sent++;
    }
  }

  public void acknowledged(Ack ack, long nowNanos) {
    int taken = outbox.acknowledge(ack);
    if (taken > 0) {
      sent = Math.max(0, sent - taken);
      window = Ack.WINDOW;
      progressNanos = nowNanos;
    }
  }

  private boolean send(List<NodeEvent> events, int index) {
    NodeEvent event = events.get(index);
    Map<String, Object> fields = event.fields();
    fields.put("follows", index == 0 ? 0 : events.get(index - 1).sequence());
    NodeEvent.addLines(node, event.state(), fields);
    return transport.publish(new Message(topic, Json.compact(fields), false));
  }
}
