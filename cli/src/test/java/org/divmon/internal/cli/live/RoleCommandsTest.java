package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.cli.Run;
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

  @ParameterizedTest
  @ValueSource(strings = {"channel-a", "channel-b", "voter"})
  void withoutAChipThereIsOneClearErrorAndNoSimulation(String role) {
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
  void aProgramMustExistAndIsOnlyForAChannel() {
    Run missing = Run.divmon("channel-a", bench, "--program", "./absent");
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.err()).contains("--program: there is no program ./absent");
    assertThat(Run.divmon("channel-b", bench, "--depends", bench).err())
        .contains("needs --program");
    assertThat(Run.divmon("commission", bench, "voter", "--program", "sh").err())
        .contains("not for the voter");
  }

  @Test
  void aMissingConverterStopsTheStartWithTheLinesDeEnergised() {
    SimulatedWires wires = new SimulatedWires(RigFile.read(bench), folder);
    wires.unplugConverters(Role.CHANNEL_B, true);
    wires.wire(Line.B_TRIP).set(true);
    Run run = Run.divmon("channel-b", bench, "--simulate", folder, "--outbox", folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("ADS1115", "0x48", "does not answer");
    assertThat(wires.wire(Line.B_TRIP).energised()).isFalse();
  }
}
