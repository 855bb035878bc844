package org.divmon.internal.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A real Mosquitto on a free loopback port, which keeps its sessions across a restart. */
public final class Mosquitto implements AutoCloseable {
  private final Path configuration;
  private final Path log;
  private final int port = freePort();
  private Process process;

  /**
   * Starts a broker.
   *
   * @param settings further lines of its configuration, which win over the defaults
   */
  public Mosquitto(Path folder, String... settings) throws IOException {
    Path home = Files.createTempDirectory(folder, "mosquitto");
    List<String> lines = new ArrayList<>();
    lines.add("user " + System.getProperty("user.name"));
    lines.add("listener " + port + " 127.0.0.1");
    lines.add("allow_anonymous true");
    lines.add("max_queued_messages 0");
    lines.add("set_tcp_nodelay true");
    lines.add("persistence true");
    lines.add("persistence_location " + home + "/");
    lines.addAll(List.of(settings));
    configuration = Files.write(home.resolve("mosquitto.conf"), lines);
    log = home.resolve("log");
    start();
  }

  /** A loopback port that nothing listens on just now. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public int port() {
    return port;
  }

  public String url() {
    return "tcp://127.0.0.1:" + port;
  }

  /** Starts the broker again after {@link #stop}, on the same port. */
  public void start() throws IOException {
    process =
        new ProcessBuilder(
                Prerequisites.program("mosquitto").toString(), "-c", configuration.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(30))
        .until(() -> !process.isAlive() || Files.readString(log).contains(" running"));
    if (!process.isAlive()) {
      throw new IOException("mosquitto did not start: " + Files.readString(log));
    }
  }

  /** Stops the broker as a service manager would, so that it saves its sessions. */
  public void stop() {
    process.destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
