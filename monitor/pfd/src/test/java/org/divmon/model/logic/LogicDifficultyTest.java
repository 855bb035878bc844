package org.divmon.model.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.testing.Close.assertClose;
import static org.divmon.model.logic.LogicDifficulty.FAULTS_PER_COIL;
import static org.divmon.model.logic.LogicDifficulty.FAULTS_PER_IO;

import java.util.List;
import org.junit.jupiter.api.Test;

class LogicDifficultyTest {
  @Test
  void thePapersTrains() {
    LogicDifficulty a = LogicDifficulty.ofSubsystems(FAULTS_PER_IO, 24, 22, 49, 31);
    LogicDifficulty b = LogicDifficulty.ofSubsystems(FAULTS_PER_IO, 17, 28, 15);
    assertClose(List.of(a.thetaLo(), a.thetaHi(), a.ratio()), 6.6e-3, 3.78e-2, 5.727272727);
    assertClose(List.of(b.thetaLo(), b.thetaHi(), b.ratio()), 4.5e-3, 1.8e-2, 4);
    assertThat(LogicDifficulty.worst(List.of(b, a), 0.01)).isEqualTo(a);
    assertThat(LogicDifficulty.worst(List.of(b, a), 0.0066)).isEqualTo(b);
    assertThatThrownBy(() -> LogicDifficulty.worst(List.of(b, a), 0.005))
        .hasMessageContaining("in every train");
  }

  @Test
  void logicTooLargeForAProbabilityIsRefused() {
    assertClose(LogicDifficulty.of(FAULTS_PER_COIL, 10, 2000).thetaHi(), 1);
    assertThatThrownBy(() -> LogicDifficulty.of(FAULTS_PER_COIL, 10, 2001))
        .hasMessageContaining("at most 1");
  }
}
