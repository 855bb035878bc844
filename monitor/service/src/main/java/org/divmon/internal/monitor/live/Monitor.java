package org.divmon.internal.monitor.live;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeStatus;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerConnection;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.mqtt.ConnectionLog;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.SetKey;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Intake} against a real broker, on the thread that calls {@link #run}.
 *
 * <p>Outcomes have a connection of their own, whose session the broker keeps. Nodes send their
 * messages again until they are acknowledged, so they need no kept session, and would only take
 * room from outcomes in its queue.
 */
public final class Monitor {
  private static final long IDLE_MILLIS = 50;
  private static final long PUBLISHING_MILLIS = 2;
  private static final long LINGER_NANOS = 1_000_000_000L;

  private final List<Topics> topics;
  private final Inbox inbox = new Inbox();
  private final ConnectionLog log = new ConnectionLog();
  private final BrokerConnection outcomes;
  private final BrokerConnection nodes;
  private final RetainingTransport transport;
  private final Estimates estimates;
  private final Intake intake;
  private int connections = -1;

  /**
   * Carries on from a journal, which no other thread may use until {@link #run} returns.
   *
   * @param served one for each rig; their names differ
   * @param durable whether the journal outlives the process, in which case the broker is asked to
   *     keep the session too
   */
  public Monitor(
      List<Assessor> served,
      Journal journal,
      boolean durable,
      Broker broker,
      MonitorObserver observer) {
    topics = served.stream().map(assessor -> new Topics(assessor.rig().name())).toList();
    String clientId = clientId(journal);
    journal.commit();
    List<String> outcomeFilters = topics.stream().map(Topics::outcome).toList();
    List<String> nodeFilters =
        topics.stream().flatMap(rig -> Stream.of(rig.everyStatus(), rig.everyEvent())).toList();
    Message will = NodeStatus.absence(topics.get(0), Node.MONITOR, "lost");
    outcomes =
        new BrokerConnection(
            broker, new BrokerSession(clientId, durable, outcomeFilters, null), inbox::put);
    nodes =
        new BrokerConnection(
            broker, new BrokerSession(clientId + "-n", false, nodeFilters, will), inbox::offer);
    RetainingTransport out = new RetainingTransport(nodes, observer.published());
    Estimates current = new Estimates(served, journal, out, observer.estimated());
    transport = out;
    estimates = current;
    IntakeListener listener =
        new IntakeListener() {
          @Override
          public void committed(String rig, @Nullable SetKey set) {
            current.committed(rig, set);
          }

          @Override
          public void heard(Message status) {
            observer.heard().accept(status);
          }

          @Override
          public void heartbeat(Message status) {
            out.retain(status);
          }
        };
    intake =
        new Intake(
            served.stream().map(Assessor::rig).toList(),
            rig ->
                served.stream()
                    .filter(each -> each.rig().equals(rig))
                    .findFirst()
                    .orElseThrow()
                    .calibration(),
            journal,
            transport,
            System::currentTimeMillis,
            listener);
  }

  /** Keeps a further message retained at the broker, across the broker's restarts too. */
  public void retain(Message message) {
    transport.retain(message);
  }

  /**
   * Works until it is told to stop. It waits for a broker that is not there, but ends with an
   * exception if the journal fails, or if the broker refuses the first login.
   *
   * @param ready runs once every topic is subscribed and every rig's estimate has gone out
   */
  public void run(Runnable ready, BooleanSupplier stopping) throws InterruptedException {
    try (outcomes;
        nodes) {
      try (estimates) {
        outcomes.start();
        nodes.start();
        estimates.start();
        serve(ready, stopping);
        intake.stop();
      } finally {
        inbox.close();
        topics.forEach(rig -> transport.retain(NodeStatus.absence(rig, Node.MONITOR, "stopped")));
      }
      linger();
    }
  }

  private void serve(Runnable ready, BooleanSupplier stopping) throws InterruptedException {
    boolean announced = false;
    while (!stopping.getAsBoolean()) {
      Optional<String> refusal = outcomes.refusal().or(nodes::refusal);
      if (refusal.isPresent()) {
        throw new OperationException(refusal.get());
      }
      log.watch(outcomes, nodes);
      boolean connected = watchConnections();
      boolean begun = estimates.begun();
      boolean flushed = transport.flush();
      if (!announced && connected && begun && flushed) {
        announced = true;
        ready.run();
      }
      boolean busy = connected && !(flushed && intake.published());
      for (Delivery delivery : inbox.take(busy ? PUBLISHING_MILLIS : IDLE_MILLIS)) {
        intake.receive(delivery, System.nanoTime());
      }
      estimates.report(intake);
      intake.step(System.nanoTime());
    }
  }

  private boolean watchConnections() {
    boolean connected = outcomes.ready() && nodes.ready();
    int now = connected ? nodes.connections() : 0;
    if (now != connections) {
      connections = now;
      intake.connected(connected);
      transport.connected(connected);
    }
    return connected;
  }

  /** Gives the last messages a moment to go out. Any that do not are sent by the next run. */
  private void linger() throws InterruptedException {
    estimates.report(intake);
    intake.commit();
    long startNanos = System.nanoTime();
    while (nodes.ready()
        && !(transport.flush() && intake.publish(System.nanoTime()))
        && System.nanoTime() - startNanos < LINGER_NANOS) {
      Thread.sleep(PUBLISHING_MILLIS);
    }
    intake.commit();
  }

  /**
   * The client id is stored in the journal, so that the broker's session is found again whichever
   * rigs are served and wherever the file moves.
   */
  private static String clientId(Journal journal) {
    // The note is kept under the empty name, which no rig can have.
    RigLog notes = journal.rig("");
    String id =
        notes.note("client id").orElse("divmon-" + UUID.randomUUID().toString().substring(24));
    notes.note("client id", id);
    return id;
  }
}
