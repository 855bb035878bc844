package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.board.testing.Subscriber.patiently;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boards that run in real time, on simulated wires. */
class RoleCommandsIT {
  private final Path bench = Prerequisites.root().resolve("deploy/rigs/bench.toml");
  @TempDir Path folder;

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
      patiently().until(() -> wires.wire(Line.A_PULSE).rises() > 2);
      assertThat(wires.wire(Line.A_TRIP).energised())
          .as("a silent channel stays clear on bad readings")
          .isTrue();
      assertThat(wires.faults(Side.A)).containsExactly("a:silent");
      channel.destroy();
      patiently().until(() -> !channel.isAlive());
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
      patiently().until(() -> stored(outbox).contains("simulated"));
      assertThat(stored(outbox)).doesNotContain("b:silent");
      wires.declareFaults(Side.B, List.of("b:silent"));
      patiently().until(() -> stored(outbox).contains("b:silent"));
    } finally {
      voter.interrupt();
    }
    patiently().until(run::isDone);
    assertThat(run.get().status()).isZero();
    // An interrupted run does not wait for its uplink, which still has the folder open.
    patiently()
        .until(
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
