package org.divmon.internal.board.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.awaitility.core.ConditionFactory;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerConnection;
import org.divmon.internal.common.mqtt.BrokerSession;

/** Hears every divmon topic at a broker, across its restarts too, and can publish there. */
public final class Subscriber implements AutoCloseable {
  private final Queue<Message> messages = new ConcurrentLinkedQueue<>();
  private final BrokerConnection connection;

  /** Returns once it is subscribed. */
  public Subscriber(String url) {
    this(Broker.at(url));
  }

  public Subscriber(Broker broker) {
    BrokerSession session =
        new BrokerSession("test-" + UUID.randomUUID(), true, List.of("divmon/#"), null);
    connection =
        new BrokerConnection(
            broker,
            session,
            delivery -> {
              messages.add(delivery.message());
              delivery.acknowledge().run();
            });
    connection.start();
    patiently().until(connection::ready);
  }

  /** Waits long enough for a loaded machine, and no longer than it must. */
  public static ConditionFactory patiently() {
    return await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(90));
  }

  public List<Message> messages() {
    return List.copyOf(messages);
  }

  /** The payloads so far on one topic, in order. */
  public List<String> payloads(String topic) {
    return messages.stream().filter(m -> m.topic().equals(topic)).map(Message::payload).toList();
  }

  /** Waits for the first payload on a topic that passes a test, which may have come already. */
  public String awaitPayload(String topic, Predicate<String> wanted) {
    return patiently()
        .alias("a message on " + topic)
        .until(() -> payloads(topic).stream().filter(wanted).findFirst(), Optional::isPresent)
        .orElseThrow();
  }

  /** Returns once the broker has accepted the message. */
  public void publish(String topic, String payload) {
    AtomicBoolean delivered = new AtomicBoolean();
    Message message = new Message(topic, payload, false);
    patiently().until(() -> connection.publish(message, () -> delivered.set(true)));
    patiently().untilTrue(delivered);
  }

  @Override
  public void close() {
    connection.close();
  }
}
