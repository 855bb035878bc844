package org.divmon.internal.testrig.wires;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

class IdealWiringTest {
  @Test
  void simulationRefusesMoreBitsThanItsConverterHasWithoutATolerance() {
    RigFile file =
        RigFile.parse(
            """
            name = "rig"
            signal.pressure = { range = [0, 16], bits = 24 }
            trip.high = { signal = "pressure", above = 10 }
            """);
    assertThatThrownBy(() -> IdealWiring.unlessWritten(file, Role.CHANNEL_A))
        .hasMessageContaining("tolerance");
  }
}
