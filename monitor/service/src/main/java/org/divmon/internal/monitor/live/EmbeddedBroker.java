package org.divmon.internal.monitor.live;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.util.List;
import java.util.Properties;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.host.LoopbackPorts;
import org.divmon.internal.common.mqtt.Broker;

/** Moquette in this process, for one machine: on loopback, with no telemetry and no files. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final long STOP_MILLIS = 200;
  private static final int MOST_MESSAGE_BYTES = 8 << 20;

  private final Server server = new Server();
  private final OutcomeGate gate = new OutcomeGate();
  private final int port;

  /**
   * Starts the broker.
   *
   * @param wanted its port, or 0 for any that is free
   */
  public EmbeddedBroker(int wanted) {
    port = claim(wanted);
    Properties settings = new Properties();
    settings.setProperty("host", HOST);
    settings.setProperty("port", String.valueOf(port));
    settings.setProperty("allow_anonymous", "true");
    settings.setProperty("allow_zero_byte_client_id", "true");
    // When this queue is full, Moquette neither takes nor refuses a message, and its sender hangs.
    settings.setProperty("session_queue_size", "131072");
    settings.setProperty("telemetry_enabled", "false");
    settings.setProperty("persistence_enabled", "false");
    settings.setProperty("buffer_flush_millis", "0");
    settings.setProperty("netty.mqtt.message_size", String.valueOf(MOST_MESSAGE_BYTES));
    try {
      server.startServer(new MemoryConfig(settings), List.of(), null, null, gate);
    } catch (IOException | RuntimeException failure) {
      throw unavailable(port, failure);
    }
  }

  public Broker broker() {
    return Broker.at("tcp://" + HOST + ":" + port);
  }

  /**
   * Starts to accept outcomes, once the monitor has subscribed to these topics. A sender that came
   * too early is disconnected, since only then does it send again.
   */
  void acceptOutcomes(List<String> topics) {
    gate.open(topics).forEach(server::disconnectClient);
  }

  /** Accepts no more outcomes, and returns how many it has accepted for the monitor. */
  long refuseOutcomes() {
    return gate.close();
  }

  /** Does not wait for Netty's shutdown, which takes seconds, since there is nothing to save. */
  @Override
  public void close() {
    Thread stopping = new Thread(server::stopServer, "stopping the broker");
    stopping.setDaemon(true);
    stopping.start();
    try {
      stopping.join(STOP_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Checks first that the port is free. For a port in use, Moquette would log a stack trace and
   * leave its threads running.
   */
  private static int claim(int port) {
    try {
      return LoopbackPorts.probe(port);
    } catch (IOException taken) {
      throw unavailable(port, taken);
    }
  }

  private static OperationException unavailable(int port, Exception cause) {
    return new OperationException(
        "cannot start a broker on port "
            + port
            + " ("
            + cause.getMessage()
            + "); give another with --mqtt, or use a running broker with --broker",
        cause);
  }
}
