package org.divmon.internal.monitor.publish;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerClient;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.mqtt.ConnectFailure;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a command's results at the pace of the broker. One thread uses it. Only {@link #finish}
 * reports a failure, so that trouble with the broker never stops a finding from reaching the
 * journal.
 */
public final class Publisher implements AutoCloseable {
  private static final long TIMEOUT_MILLIS = 15_000;

  private final Broker broker;
  private final SetKey key;
  private final Messages messages;
  private final AtomicLong delivered = new AtomicLong();
  private @Nullable BrokerClient client;
  private @Nullable String failure;
  private long sent;

  private Publisher(Broker broker, SetKey key) {
    this.broker = broker;
    this.key = key;
    messages = new Messages(key);
  }

  public static Publisher open(Broker broker, SetKey key) {
    Publisher publisher = new Publisher(broker, key);
    BrokerSession session =
        new BrokerSession("divmon-" + UUID.randomUUID(), false, List.of(), null);
    try {
      publisher.client = BrokerClient.connect(broker, session, delivery -> {});
    } catch (ConnectFailure unreachable) {
      publisher.failure = unreachable.getMessage() + "; nothing was published";
    }
    return publisher;
  }

  /**
   * Publishes a finding on its topic, if it has one.
   *
   * @param extra further keys, such as the trace
   */
  public void finding(Finding finding, Map<String, ?> extra) {
    messages.finding(finding, System.currentTimeMillis(), extra).ifPresent(this::send);
  }

  /** Publishes the estimate, and an alarm for each bound that is violated. */
  public void estimate(Assessment assessment, Map<String, ?> extra) {
    long now = System.currentTimeMillis();
    assessment
        .bounds()
        .forEach(
            (name, bound) -> {
              if (bound.violated()) {
                Alarm alarm = Alarm.violated(key.id(), name, assessment, bound);
                send(
                    new Message(
                        new Topics(key.rig()).alarm(), alarm.toJson(key.rig(), now), false));
              }
            });
    send(Messages.estimate(assessment, extra, now));
  }

  /** Returns once the broker has every message. */
  public void finish() {
    try {
      if (failure == null
          && client != null
          && (!client.awaitSettled(TIMEOUT_MILLIS) || delivered.get() < sent)) {
        lost();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      lost();
    }
    if (failure != null) {
      throw new OperationException(failure);
    }
  }

  @Override
  public void close() {
    if (client != null) {
      client.close();
    }
  }

  private void send(Message message) {
    if (failure != null || client == null) {
      return;
    }
    sent++;
    try {
      if (!client.publish(message, delivered::incrementAndGet, TIMEOUT_MILLIS)) {
        lost();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      lost();
    }
  }

  private void lost() {
    failure =
        "lost the broker at "
            + broker
            + " after "
            + delivered
            + " messages; the rest were not published";
  }
}
