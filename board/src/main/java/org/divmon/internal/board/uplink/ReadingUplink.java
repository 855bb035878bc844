package org.divmon.internal.board.uplink;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerConnection;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.mqtt.ReadingsLog;
import org.divmon.internal.common.rig.Rig;
import org.tinylog.Logger;

/**
 * A channel's {@link ReadingSender}, on a thread and a connection of its own. So readings never
 * stand before an event in a socket, the outbox's disk never holds them up, and a broker that hangs
 * up on a topic that it refuses costs no event.
 */
final class ReadingUplink {
  private static final long LINGER_NANOS = 1_000_000_000L;
  private static final long RETRY_MILLIS = 20;

  private final BrokerConnection events;
  private final BrokerConnection connection;
  private final ReadingSender sender;
  private final ReadingsLog log = new ReadingsLog();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "readings");

  /**
   * Prepares for {@link #start}.
   *
   * @param events the node's other connection, which reports the troubles that both have
   */
  ReadingUplink(
      Rig rig, Node node, Boot boot, Broker broker, String clientId, BrokerConnection events) {
    this.events = events;
    connection =
        new BrokerConnection(broker, BrokerSession.atMostOnce(clientId, List.of()), none -> {});
    sender = new ReadingSender(rig, node, boot, connection);
  }

  void start() {
    connection.start();
    thread.setDaemon(true);
    thread.start();
  }

  ChannelEventSink after(ChannelEventSink sink) {
    return sender.after(sink);
  }

  void requested(String payload) {
    sender.requested(payload);
  }

  long dropped() {
    return sender.dropped();
  }

  /** Has the last scans sent, and does not wait for that. */
  void stop() {
    stopping.countDown();
  }

  void awaitEnd(long timeoutMillis) throws InterruptedException {
    thread.join(timeoutMillis);
  }

  private void run() {
    try (connection) {
      while (!stopping.await(ReadingSender.PERIOD_NANOS, TimeUnit.NANOSECONDS)) {
        sender.step(System.nanoTime());
        log.watch(connection, events, System.nanoTime());
      }
      long stoppedNanos = System.nanoTime();
      while (!sender.flush(System.nanoTime())
          && connection.problem().isEmpty()
          && System.nanoTime() - stoppedNanos < LINGER_NANOS) {
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException | RuntimeException failure) {
      Logger.error(
          "readings are no longer sent, though protection goes on: {}", failure.toString());
    }
  }
}
