package org.divmon.internal.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.divmon.internal.common.host.LoopbackPorts;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Topics;

/** A Mosquitto on a free loopback port, with its own clients to send and receive outcomes. */
final class OutcomeTraffic implements AutoCloseable {
  private static final long START_TIMEOUT_NANOS = 300_000_000_000L;

  private final Path workFolder;
  private final int port;
  private final List<Process> processes = new ArrayList<>();

  /**
   * Starts the broker.
   *
   * @param window how many messages it sends a client ahead of their acknowledgement
   */
  OutcomeTraffic(Path workFolder, int window) throws IOException, InterruptedException {
    this.workFolder = workFolder;
    port = LoopbackPorts.probe(0);
    Path configuration =
        Files.write(
            workFolder.resolve("mosquitto.conf"),
            List.of(
                "listener " + port + " 127.0.0.1",
                "allow_anonymous true",
                "set_tcp_nodelay true",
                "max_queued_messages 0",
                "max_inflight_messages " + window));
    Path debian = Path.of("/usr/sbin/mosquitto");
    String program = Files.exists(debian) ? debian.toString() : "mosquitto";
    start(List.of(program, "-c", configuration.toString()), " running");
  }

  String url() {
    return "tcp://127.0.0.1:" + port;
  }

  /** Starts {@code divmon monitor} at this broker, and returns once it is ready. */
  Process monitor(Path checkout, Path journal, List<Path> rigs)
      throws IOException, InterruptedException {
    return monitor(checkout, journal, rigs, List.of("--broker", url()));
  }

  /** The same with other flags, which must choose its broker. */
  Process monitor(Path checkout, Path journal, List<Path> rigs, List<String> flags)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(checkout.resolve("divmon").toString(), "monitor"));
    rigs.forEach(rig -> command.add(rig.toString()));
    command.addAll(List.of("--journal", journal.toString()));
    command.addAll(flags);
    return start(command, "ready: ");
  }

  /** Starts sending outcomes with consecutive ids, of which one in a hundred is a failure of B. */
  Process send(String rig, int firstId, int count) throws IOException {
    Path lines = Files.createTempFile(workFolder, "outcomes", ".txt");
    Files.write(
        lines, IntStream.range(firstId, firstId + count).mapToObj(OutcomeTraffic::line).toList());
    return launch(
        client("mosquitto_pub", new Topics(rig).outcome(), "-l").redirectInput(lines.toFile()));
  }

  /** Starts a {@code mosquitto_sub} that ends after so many outcomes, once it is subscribed. */
  Process receiver(String rig, int count) throws IOException, InterruptedException {
    String topic = new Topics(rig).outcome();
    // The session is made first, so the broker keeps every outcome sent from now on.
    launch(client("mosquitto_sub", topic, "-c", "-i", "peer", "-E")).waitFor();
    return launch(
        client("mosquitto_sub", topic, "-c", "-i", "peer", "-C", String.valueOf(count))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD));
  }

  /** Returns once a rig's estimate has so many demands, which are then in the journal. */
  void awaitEstimate(String rig, long demands) throws IOException {
    Process listener = launch(client("mosquitto_sub", new Topics(rig).estimate(), "-W", "300"));
    try (var lines = listener.inputReader(StandardCharsets.UTF_8).lines()) {
      if (lines.noneMatch(line -> line.contains("{\"demands\":" + demands + ","))) {
        throw new IOException("the estimate of " + rig + " never had " + demands + " demands");
      }
    } finally {
      listener.destroy();
    }
  }

  @Override
  public void close() {
    for (int index = processes.size() - 1; index >= 0; index--) {
      processes.get(index).destroy();
      processes.get(index).onExit().join();
    }
  }

  private static String line(int id) {
    Map<String, String> outcome = new LinkedHashMap<>();
    outcome.put("id", "d-" + id);
    outcome.put("a", "tripped");
    outcome.put("b", id % 100 == 0 ? "missed" : "tripped");
    outcome.put("class", "c" + id % 4);
    return Json.compact(outcome);
  }

  private ProcessBuilder client(String program, String topic, String... more) {
    List<String> command = new ArrayList<>(List.of(program, "-h", "127.0.0.1", "-q", "1"));
    command.addAll(List.of("-p", String.valueOf(port), "-t", topic));
    command.addAll(List.of(more));
    return new ProcessBuilder(command);
  }

  private Process launch(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  private Process start(List<String> command, String readyText)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(workFolder, "process", ".log");
    Process process =
        launch(new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()));
    long startNanos = System.nanoTime();
    while (!Files.readString(log).contains(readyText)) {
      if (!process.isAlive() || System.nanoTime() - startNanos > START_TIMEOUT_NANOS) {
        throw new IOException(command.get(0) + " did not start: " + Files.readString(log));
      }
      Thread.sleep(10);
    }
    return process;
  }
}
