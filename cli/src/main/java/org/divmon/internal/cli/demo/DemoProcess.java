package org.divmon.internal.cli.demo;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;

/**
 * One {@code divmon} command as a process of the demo. Its output is kept to explain why it ended.
 */
final class DemoProcess {
  /** Named as text, since that class depends on every command and an import would make a cycle. */
  private static final String MAIN_CLASS = "org.divmon.internal.cli.DemoProcessMain";

  private static final int KEPT_LINES = 5;
  private static final long STOP_SECONDS = 8;

  private final String name;
  private final Process process;
  private final Thread reader;
  private final Deque<String> lastLines = new ArrayDeque<>();

  /**
   * Starts the process.
   *
   * @param arguments the command's name, and then its own
   * @param lines is given each line of its output, on another thread
   */
  DemoProcess(List<String> jvmOptions, List<String> arguments, Consumer<String> lines) {
    name = arguments.get(0);
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(jvmOptions);
    words.add(MAIN_CLASS);
    words.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    // The process must not use a real broker's settings, or report to systemd as the demo.
    builder.environment().keySet().removeIf(key -> key.startsWith("DIVMON_MQTT_"));
    builder.environment().remove("NOTIFY_SOCKET");
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    try {
      process = builder.start();
    } catch (IOException failed) {
      throw new OperationException("cannot start the " + name + ": " + failed.getMessage(), failed);
    }
    reader = new Thread(() -> read(lines), "output of " + name);
    reader.setDaemon(true);
    reader.start();
  }

  String name() {
    return name;
  }

  long pid() {
    return process.pid();
  }

  boolean alive() {
    return process.isAlive();
  }

  /**
   * An error that says why the process has ended, from its exit status and last lines of output.
   */
  RuntimeException exitError() throws InterruptedException {
    reader.join(1000);
    synchronized (lastLines) {
      String last = Objects.requireNonNullElse(lastLines.peekLast(), "");
      if (last.startsWith("divmon: ")) {
        String message = last.substring("divmon: ".length());
        return process.exitValue() == Commands.BAD_INPUT
            ? new InputException(message)
            : new OperationException("the demo's " + name + " has ended: " + message);
      }
      boolean signalled = process.exitValue() > 128;
      return new OperationException(
          "the demo's %s has ended, %s"
              .formatted(
                  name,
                  signalled
                      ? "on signal " + (process.exitValue() - 128)
                      : "with status "
                          + process.exitValue()
                          + ": "
                          + String.join(" / ", lastLines)));
    }
  }

  /** Asks the process to stop by closing its standard input, and does not wait. */
  void requestStop() {
    try {
      process.getOutputStream().close();
    } catch (IOException gone) {
      process.destroy();
    }
  }

  /** Waits until the process has ended, and kills it if that takes too long. */
  void awaitExit() {
    Process unused =
        process.onExit().completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }

  private void read(Consumer<String> lines) {
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        synchronized (lastLines) {
          lastLines.add(line);
          if (lastLines.size() > KEPT_LINES) {
            lastLines.remove();
          }
        }
        lines.accept(line);
      }
    } catch (IOException ended) {
      // The output ends here. Demo notices if the process has ended too.
    }
  }
}
