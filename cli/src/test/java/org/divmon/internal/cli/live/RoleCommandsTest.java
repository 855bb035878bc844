package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoleCommandsTest {
  private final Path bench = Prerequisites.root().resolve("deploy/rigs/bench.toml");
  @TempDir Path folder;

  private static void soon(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofSeconds(60)).until(condition);
  }

  @ParameterizedTest
  @ValueSource(strings = {"channel-a", "channel-b", "voter"})
  void withoutAChipThereIsOneClearErrorAndNoMock(String role) {
    assumeFalse(Files.exists(Path.of("/dev/gpiochip0")), "a test must not drive real pins");
    Run run = Run.divmon(role, bench, "--outbox", folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("no GPIO chip");
  }

  @Test
  void faultsAreOnlyForTheirOwnSimulatedChannel() {
    Run real = Run.divmon("channel-a", bench, "--inject", "a:silent");
    assertThat(real.status()).isEqualTo(2);
    assertThat(real.err()).contains("--inject needs --simulate");
    Run other = Run.divmon("channel-a", bench, "--simulate", folder, "--inject", "b:silent");
    assertThat(other.status()).isEqualTo(2);
    assertThat(other.err()).contains("only its own faults");
  }

  @Test
  void aMissingConverterStopsTheStartWithTheLinesDown() {
    SimulatedWires wires = new SimulatedWires(RigFile.read(bench), folder);
    wires.unplugConverters(Role.CHANNEL_B, true);
    wires.wire(Line.B_TRIP).set(true);
    Run run = Run.divmon("channel-b", bench, "--simulate", folder, "--outbox", folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("ADS1115", "0x48", "does not answer");
    assertThat(wires.wire(Line.B_TRIP).energised()).isFalse();
  }

  @Test
  void sigtermDeEnergisesAChannel() throws Exception {
    SimulatedWires wires = new SimulatedWires(RigFile.read(bench), folder);
    Process channel =
        Run.process(
                "channel-a",
                bench,
                "--simulate",
                folder,
                "--outbox",
                folder,
                "--inject",
                "a:silent")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      soon(() -> wires.wire(Line.A_PULSE).rises() > 2);
      assertThat(wires.wire(Line.A_TRIP).energised()).as("silent, on bad readings").isTrue();
      assertThat(wires.faults(Side.A)).containsExactly("a:silent");
      channel.destroy();
      assertThat(channel.waitFor(30, TimeUnit.SECONDS)).isTrue();
      assertThat(channel.exitValue()).isEqualTo(143);
      assertThat(wires.wire(Line.A_TRIP).energised()).isFalse();
      assertThat(folder.resolve("log")).content().doesNotContain("Exception");
    } finally {
      channel.destroyForcibly();
    }
  }

  @Test
  void aChangeOfFaultsStartsANewBootOfTheVoterWithTheirLabels() throws Exception {
    SimulatedWires wires = new SimulatedWires(RigFile.read(bench), folder);
    Path outbox = folder.resolve("outbox");
    CompletableFuture<Run> run = new CompletableFuture<>();
    Thread voter =
        new Thread(
            () ->
                run.complete(Run.divmon("voter", bench, "--simulate", folder, "--outbox", outbox)));
    voter.start();
    try {
      soon(() -> stored(outbox).contains("simulated"));
      assertThat(stored(outbox)).doesNotContain("b:silent");
      wires.declareFaults(Side.B, List.of("b:silent"));
      soon(() -> stored(outbox).contains("b:silent"));
    } finally {
      voter.interrupt();
    }
    assertThat(run.get(30, TimeUnit.SECONDS).status()).isZero();
    // An interrupted run does not wait for its uplink, which still has the folder open.
    soon(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().equals("uplink")));
  }

  private static String stored(Path outbox) throws IOException {
    StringBuilder text = new StringBuilder();
    if (Files.isDirectory(outbox)) {
      try (var files = Files.walk(outbox)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          text.append(Files.readString(file, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return text.toString();
  }
}
