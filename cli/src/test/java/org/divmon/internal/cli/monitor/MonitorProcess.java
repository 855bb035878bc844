package org.divmon.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;

/** {@code divmon monitor} as a process of its own. */
final class MonitorProcess implements AutoCloseable {
  static final String RIG =
      """
      name = "r"
      signal.flow.range = [0, 10]
      trip.low = {signal = "flow", below = 4}
      bound.target.pfd = 1e-3
      """;

  final Process process;

  private final Path output;

  /** Returns once the monitor says that it is ready. */
  MonitorProcess(Path folder, Object... arguments) throws IOException {
    this(folder, command(folder, arguments));
  }

  MonitorProcess(Path folder, ProcessBuilder command) throws IOException {
    output = Files.createTempFile(folder, "monitor", ".log");
    process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      patiently().until(() -> !process.isAlive() || output().contains("ready: "));
      assertThat(output()).contains("ready: ");
    } catch (RuntimeException | AssertionError notReady) {
      close();
      throw notReady;
    }
  }

  /**
   * A killed process leaves SQLite's library behind, so the JVM's temporary folder is the test's.
   */
  static ProcessBuilder command(Path folder, Object... arguments) {
    ProcessBuilder command =
        Run.process(Stream.concat(Stream.of("monitor"), Stream.of(arguments)).toArray());
    command.command().add(1, "-Djava.io.tmpdir=" + folder);
    return command;
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  /** Sends SIGTERM, and waits. */
  void stop() {
    process.destroy();
    patiently().until(() -> !process.isAlive());
  }

  /** Sends SIGKILL, and waits. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
