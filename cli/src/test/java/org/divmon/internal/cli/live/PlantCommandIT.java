package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.cli.Run;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plant as a process of its own. */
class PlantCommandIT {
  @TempDir Path folder;

  @Test
  void sigtermInADemandDropsTheMarkerAndTakesTheSignalsAway() throws Exception {
    Path rig = Files.writeString(folder.resolve("r.toml"), PlantCommandTest.RIG);
    Path trace = Files.writeString(folder.resolve("t.csv"), "time,p\n0,5\n0.1,12\n600,12\n");
    SimulatedWires wires = new SimulatedWires(RigFile.read(rig), folder.resolve("wires"));
    // With no voter, only a welded relay is closed, and the plant waits for that.
    wires.relays().weld(true);
    Process plant =
        Run.process("plant", rig, trace, "--simulate", folder.resolve("wires"), "--outbox", folder)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      Subscriber.patiently().until(wires.wire(Line.MARKER)::energised);
      plant.destroy();
      Subscriber.patiently().until(() -> !plant.isAlive());

      assertThat(wires.wire(Line.MARKER).energised()).isFalse();
      assertThat(wires.value(Side.A, 0)).isNaN();
      assertThat(folder.resolve("log")).content().contains("Marked 1 demand.");
    } finally {
      plant.destroyForcibly();
    }
  }
}
