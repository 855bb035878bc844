package org.divmon.internal.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.plant.DrawnProgramme;
import org.divmon.internal.testrig.plant.Programme;
import org.divmon.internal.testrig.replay.VirtualRig;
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
  void aSecondRunOnOneJournalDrawsOtherDemands() throws IOException {
    Path journal = folder.resolve("demo.db");
    long first = DemoRig.seed(journal);
    assertThat(first).isEqualTo(DemoRig.seed(null));

    Files.createFile(journal);
    assertThat(List.of(first, DemoRig.seed(journal), DemoRig.seed(journal)))
        .doesNotHaveDuplicates();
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
            "a:blind:",
            "b:blind:",
            "DISAGREEMENT",
            "Nothing was stored",
            "Verdicts",
            "first-look")
        .doesNotContain("Exception", "divmon: ");
    assertThatNothingIsLeft();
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

    // An orphan that has ended has no arguments, whether or not anything reaps it.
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

  @Test
  void itsSeedShowsEachChannelFailingEarlyAndNeverBoth() {
    RigFile rig = RigFile.read(Prerequisites.root().resolve("deploy/rigs/demo.toml"));
    InjectedFaults faults =
        InjectedFaults.parse(
            DemoRig.FAULTS.stream().map(DemoRig.Blindness::fault).toList(), rig.rig());
    Programme draws =
        new DrawnProgramme(rig.rig(), CampaignProfile.read(rig), DemoRig.SEED, Long.MAX_VALUE);
    List<Outcome> outcomes = new ArrayList<>();
    while (outcomes.size() < 1000) {
      VirtualRig.judge(
          faults,
          draws.next(0).orElseThrow().samples(),
          finding -> {
            if (finding instanceof Demand demand) {
              outcomes.add(demand.outcome());
            }
          });
    }

    assertThat(outcomes.subList(0, 10)).contains(Outcome.A_ONLY, Outcome.B_ONLY);
    assertThat(outcomes).containsOnly(Outcome.OK, Outcome.A_ONLY, Outcome.B_ONLY);
    assertThat(Collections.frequency(outcomes.subList(0, 40), Outcome.OK))
        .isGreaterThanOrEqualTo(30);
  }

  /** Returns once all but the plant have been started. */
  private void start() throws IOException {
    scratch = Files.createDirectory(folder.resolve("scratch"));
    log = folder.resolve("log");
    ProcessBuilder command =
        Run.process("demo", "--http", 0, "--mqtt", 0).directory(scratch.toFile());
    command.command().addAll(1, List.of("-Djava.io.tmpdir=" + scratch, "-XX:-UsePerfData"));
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
