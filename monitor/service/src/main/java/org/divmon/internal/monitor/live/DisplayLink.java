package org.divmon.internal.monitor.live;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerConnection;
import org.divmon.internal.common.mqtt.BrokerSession;

/**
 * A connection for the topics that only displays need: {@code values} and {@code active-alarms}. A
 * site's access list may lack them, and some brokers hang up on a client whose message they refuse.
 * That must not cut the connection that carries events.
 */
final class DisplayLink implements AutoCloseable {
  private final Set<String> topics;
  private final BrokerConnection connection;
  private final RetainingTransport out;
  private int connections;

  /**
   * Prepares for {@link #start}.
   *
   * @param allowed whether this monitor still holds a message's rig
   */
  DisplayLink(Broker broker, String clientId, List<Topics> rigs, Predicate<Message> allowed) {
    topics =
        rigs.stream()
            .flatMap(rig -> Stream.of(rig.values(), rig.activeAlarms()))
            .collect(Collectors.toUnmodifiableSet());
    BrokerConnection own =
        new BrokerConnection(
            broker, new BrokerSession(clientId, false, List.of(), null), none -> {});
    connection = own;
    out =
        new RetainingTransport(
            (message, delivered) -> !allowed.test(message) || own.publish(message, delivered),
            published -> {});
  }

  void start() {
    connection.start();
  }

  boolean carries(Message message) {
    return topics.contains(message.topic());
  }

  /**
   * A retained message goes out as soon as it can. Any other goes now, or gives way to the next.
   */
  void publish(Message message) {
    if (message.retained()) {
      out.retain(message);
    } else {
      out.publish(message);
    }
  }

  /** Sends the retained messages again on each new connection. */
  void step() {
    int now = connection.ready() ? connection.connections() : 0;
    if (now != connections) {
      connections = now;
      out.connected(now > 0);
    }
    out.flush();
  }

  @Override
  public void close() {
    step();
    connection.close();
  }
}
