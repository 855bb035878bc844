package org.divmon.internal.testrig.wires;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.divmon.internal.board.process.BoardProcess;
import org.divmon.internal.board.process.ChannelProgram;
import org.divmon.internal.board.uplink.UplinkOptions;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class BoardProcessTest {
  /** Clear and valid for three scans, and then broken. */
  private static final class Breaking implements Channel {
    private int scans;

    @Override
    public void step(int[] counts, long nowNanos) {
      if (++scans > 3) {
        throw new IllegalStateException("a broken invariant");
      }
    }

    @Override
    public boolean tripped() {
      return false;
    }

    @Override
    public boolean valid() {
      return true;
    }

    @Override
    public boolean functionTripped(int index) {
      return false;
    }
  }

  @Test
  void t24AnExceptionTripsAndStopsThePulse(@TempDir Path folder) {
    RigFile rig =
        RigFile.parse(
            "name = 'rig'\nsignal.s.kind = 'contact'\ntrip.t = { signal = 's', open = true }");
    SimulatedWires wires = new SimulatedWires(rig, folder);
    UplinkOptions link =
        CommandLine.populateCommand(new UplinkOptions(), "--outbox", folder.toString());
    ChannelProgram program = new ChannelProgram(Side.A, same -> new Breaking());
    try (BoardProcess process = new BoardProcess(rig, program, wires.providers(Role.CHANNEL_A))) {
      assertThatThrownBy(() -> process.serve(link, WiringKind.SIMULATED, List.of(), () -> false))
          .isInstanceOf(OperationException.class)
          .hasMessage("channel-a has tripped and stopped: a broken invariant");
      assertThat(wires.wire(Line.A_TRIP).rises()).isEqualTo(1);
      assertThat(wires.wire(Line.A_PULSE).rises()).isEqualTo(2);
      assertThat(List.of(Line.A_TRIP, Line.A_VALID, Line.A_PULSE))
          .noneMatch(line -> wires.wire(line).energised());
    }
  }
}
