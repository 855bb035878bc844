package org.divmon.internal.cli.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.board.process.StopSignal;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.text.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code divmon demo}. */
@Command(
    sortOptions = false,
    description = "Run a whole rig on this machine, with injected faults and a dashboard.")
public final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--http",
      paramLabel = "PORT",
      description = "The dashboard's loopback port, or 0 for any free one. Default: 8080.")
  private int httpPort = 8080;

  @Option(
      names = "--mqtt",
      paramLabel = "PORT",
      description = "The broker's loopback port, or 0 for any free one. Default: 1883.")
  private int mqttPort = 1883;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop this long after it is up, as in 30s. Default: at Ctrl-C or SIGTERM.")
  private @Nullable String duration;

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Keep the evidence here. Without it, nothing is stored.")
  private @Nullable Path journal;

  @Override
  public Integer call() throws InterruptedException {
    long durationNanos = durationNanos();
    if (httpPort != 0 && httpPort == mqttPort) {
      throw new InputException("--http and --mqtt need different ports");
    }
    // Checked before any board starts, which would otherwise talk to whatever has the port.
    int mqtt = free("--mqtt", mqttPort);
    int unused = free("--http", httpPort);
    Demo demo = new Demo(spec.commandLine().getOut());
    StopSignal signal = new StopSignal(demo::stopAndWait);
    try (signal) {
      demo.run(httpPort, mqtt, journal, durationNanos);
    }
    return Commands.DONE;
  }

  private long durationNanos() {
    if (duration == null) {
      return Long.MAX_VALUE;
    }
    try {
      return Durations.parseNanos(duration);
    } catch (InputException malformed) {
      throw new InputException("--duration: " + malformed.getMessage());
    }
  }

  private static int free(String flag, int port) {
    if (port < 0 || port > 65_535) {
      throw new InputException(flag + " must be a port from 1 to 65535, or 0 for any free one");
    }
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException taken) {
      throw new OperationException(
          "cannot use port %d (%s); give another with %s PORT, or %s 0 for any free one"
              .formatted(port, taken.getMessage(), flag, flag),
          taken);
    }
  }
}
