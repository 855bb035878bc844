package org.divmon.internal.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoIT {
  @TempDir Path folder;
  private Path scratch;
  private Path log;
  private Process demo;
  private List<ProcessHandle> children = List.of();
  private Path memory;

  @AfterEach
  void killWhatIsLeft() throws IOException {
    if (demo != null) {
      demo.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    if (memory != null && Files.exists(memory)) {
      try (Stream<Path> left = Files.walk(memory)) {
        left.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  @Test
  void itShowsADisagreementAndStopsCleanlyOnSigterm() throws Exception {
    start();
    patiently()
        .until(
            () ->
                !demo.isAlive()
                    || (output().contains("DISAGREEMENT") && output().contains(" demand 3 ")));
    children = demo.children().toList();
    assertThat(children).as(output()).hasSize(5);

    demo.destroy();
    awaitEnd();

    assertThat(demo.exitValue()).isEqualTo(143);
    assertThat(output())
        .containsSubsequence(
            "Dashboard  http://127.0.0.1:",
            "A is blind while",
            "B is blind while",
            "DISAGREEMENT",
            "Nothing was stored",
            "Verdicts",
            "first-look")
        .doesNotContain("Exception", "divmon: ");
    assertThatNothingIsLeft();
  }

  @Test
  void withTheReadingsAsWitnessADriftingSensorRaisesAnAlarmAndThenDisputes() throws Exception {
    start("--witness", "readings");
    patiently().until(() -> !demo.isAlive() || output().contains("DISPUTE"));
    children = demo.children().toList();

    demo.destroy();
    awaitEnd();

    assertThat(output())
        .containsSubsequence(
            "A's pressure sensor drifts down", "ALARM", "differ on pressure", "DISPUTE", "Verdicts")
        .contains("readings are the witness")
        .doesNotContain("THE SYSTEM FAILED", "Exception", "divmon: ");
  }

  @Test
  void aChildThatDiesEndsIt() throws Exception {
    start();

    children.stream()
        .filter(it -> arguments(it).contains("voter"))
        .forEach(ProcessHandle::destroyForcibly);
    awaitEnd();

    assertThat(demo.exitValue()).isEqualTo(1);
    assertThat(output()).contains("divmon: the demo's voter has ended, on signal 9");
    assertThatNothingIsLeft();
  }

  @Test
  void noChildOutlivesASigkill() throws Exception {
    start();

    demo.destroyForcibly();

    // A child that has ended may still count as alive until it is reaped, but has no arguments.
    patiently().untilAsserted(() -> assertThat(children).allMatch(it -> arguments(it).isEmpty()));
  }

  @ParameterizedTest
  @CsvSource({"--http, --mqtt", "--mqtt, --http"})
  void aPortInUseIsNamedByItsFlag(String taken, String free) throws IOException {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run = Run.divmon("demo", taken, other.getLocalPort(), free, 0);

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err())
          .hasLineCount(1)
          .contains("port " + other.getLocalPort(), taken)
          .doesNotContain(free);
    }
  }

  /** Returns once all but the plant have been started. */
  private void start(String... flags) throws IOException {
    scratch = Files.createDirectory(folder.resolve("scratch"));
    log = folder.resolve("log");
    ProcessBuilder command =
        Run.process("demo", "--http", 0, "--mqtt", 0).directory(scratch.toFile());
    command.command().addAll(1, List.of("-Djava.io.tmpdir=" + scratch, "-XX:-UsePerfData"));
    command.command().addAll(List.of(flags));
    demo = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    patiently().until(() -> demo.children().anyMatch(it -> arguments(it).contains("voter")));
    children = demo.children().toList();
    memory =
        children.stream()
            .flatMap(it -> arguments(it).stream())
            .filter(word -> word.startsWith("--simulate="))
            .map(word -> Path.of(word.substring("--simulate=".length())).getParent())
            .findFirst()
            .orElseThrow();
  }

  private void awaitEnd() {
    patiently().until(() -> !demo.isAlive());
  }

  private void assertThatNothingIsLeft() {
    assertThat(children).noneMatch(ProcessHandle::isAlive);
    assertThat(scratch).isEmptyDirectory();
    assertThat(memory).doesNotExist();
  }

  private static List<String> arguments(ProcessHandle process) {
    return List.of(process.info().arguments().orElse(new String[0]));
  }

  private String output() throws IOException {
    return Files.readString(log);
  }
}
