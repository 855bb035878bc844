package org.divmon.internal.testrig.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.link.PlantState;
import org.junit.jupiter.api.Test;

class PlantRecorderTest {
  private final List<Long> stillClosedMillis = new ArrayList<>();
  private final PlantRecorder recorder =
      new PlantRecorder(
          WitnessedRig.RIG.timing(),
          (sequence, nanos, state) -> {
            if (PlantState.STILL_CLOSED.in(state)) {
              stillClosedMillis.add(nanos / 1_000_000);
            }
          });

  private void mark(int fromMillis, int toMillis, PlantRecorder.Feedback feedback) {
    for (int millis = fromMillis; millis < toMillis; millis += 10) {
      recorder.step(millis * 1_000_000L, 1, 1, feedback);
    }
  }

  @Test
  void aRelayHasTheDeadlineAndItsFeedbackTimeToOpen() {
    mark(0, 500, PlantRecorder.Feedback.CLOSED);
    assertThat(stillClosedMillis).containsExactly(160L);
  }

  @Test
  void aRelayThatOpenedAndWasResetIsNotAccused() {
    mark(0, 20, PlantRecorder.Feedback.CLOSED);
    mark(20, 40, PlantRecorder.Feedback.OPEN);
    mark(40, 500, PlantRecorder.Feedback.CLOSED);
    assertThat(stillClosedMillis).isEmpty();
  }

  @Test
  void aPlantThatWasHeldUpAccusesNobody() {
    mark(0, 20, PlantRecorder.Feedback.CLOSED);
    mark(300, 800, PlantRecorder.Feedback.CLOSED);
    assertThat(stillClosedMillis).isEmpty();
  }
}
