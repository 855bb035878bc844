package org.divmon.internal.monitor.live;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Transport;

/**
 * Publishes the monitor's messages, from any thread. It keeps the latest retained message of each
 * topic, since a broker may be away when it is made, or may have forgotten it in a restart.
 */
final class RetainingTransport implements Transport {
  private final Transport broker;
  private final Consumer<Message> observer;
  private final Map<String, Message> latest = new LinkedHashMap<>();
  private final Map<String, Message> unsent = new LinkedHashMap<>();
  private boolean open;

  RetainingTransport(Transport broker, Consumer<Message> observer) {
    this.broker = broker;
    this.observer = observer;
  }

  @Override
  public boolean publish(Message message, Runnable delivered) {
    boolean taken = broker.publish(message, delivered);
    if (taken) {
      observer.accept(message);
    }
    return taken;
  }

  void retain(Message message) {
    observer.accept(message);
    synchronized (this) {
      latest.put(message.topic(), message);
      unsent.put(message.topic(), message);
      flush();
    }
  }

  /**
   * Holds retained messages back until the monitor is subscribed, because senders take them as the
   * sign that it is ready to receive.
   */
  synchronized void connected(boolean now) {
    open = now;
    unsent.putAll(latest);
  }

  /** Returns whether all retained messages have been handed over. */
  synchronized boolean flush() {
    for (Iterator<Message> each = unsent.values().iterator(); open && each.hasNext(); ) {
      if (!broker.publish(each.next())) {
        return false;
      }
      each.remove();
    }
    return unsent.isEmpty();
  }
}
