package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.event.Flag.A_TRIPPED;
import static org.divmon.internal.common.event.Flag.B_TRIPPED;
import static org.divmon.internal.common.event.Flag.LATCHED;
import static org.divmon.internal.common.event.Flag.MARKER;

import java.util.List;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.junit.jupiter.api.Test;

/** An episode takes its worst answer, and says so as soon as that is sure. */
class LaterRisesTest {
  private final Script script =
      new Script().at(1000).due().function(2).trip(A_TRIPPED, B_TRIPPED).at(1101);

  @Test
  void e3AMissWithinRearmRevisesTheSuccessAtItsDeadlineAndLateFollows() {
    script.at(1300).calm().at(2000).due().function(1).trip(A_TRIPPED).at(2101);
    assertThat(reports()).containsExactly("boot:2 high OK TRIPPED", "boot:2 low B_ONLY MISSED");
    script.at(2200).trip(B_TRIPPED);
    assertThat(reports()).last().isEqualTo("boot:2 low B_ONLY LATE");
  }

  @Test
  void e3EachChannelFailingAnotherRiseIsBoth() {
    script.at(1300).calm().at(2000).due().trip(A_TRIPPED).at(2300).calm();
    script.at(3000).due().trip(B_TRIPPED).at(3101);
    assertThat(reports()).last().isEqualTo("boot:2 high BOTH MISSED");
  }

  @Test
  void e3ALeftoverTripIsNoAnswerToAnotherFunction() {
    script.at(1300).function(1).at(1401).at(1900).off(B_TRIPPED).at(2001);
    assertThat(reports()).last().isEqualTo("boot:2 low B_ONLY MISSED");
  }

  @Test
  void e3ChatterUnderALatchLeavesTheSuccess() {
    for (int time = 1200; time < 1800; time += 60) {
      script.at(time).off(MARKER).at(time + 30).on(MARKER);
    }
    script.at(1900).off(MARKER).at(2000).calm().at(9000);
    assertThat(reports()).containsExactly("boot:2 high OK TRIPPED");
  }

  @Test
  void e3ARelayThatStaysClosedOnALaterRiseIsASystemFailure() {
    script.at(1300).calm().at(2000).due().on(A_TRIPPED, B_TRIPPED, LATCHED).at(2101);
    assertThat(reports()).last().isEqualTo("boot:2 high BOTH TRIPPED");
  }

  @Test
  void e3ARiseAfterLostEventsBelongsToItsEpisode() {
    script.at(1500).lose(4).calm().at(2000).due().trip(A_TRIPPED).at(2101);
    assertThat(reports()).last().isEqualTo("boot:2 high B_ONLY MISSED");
  }

  private List<String> reports() {
    return script.soFar().stream()
        .filter(Demand.class::isInstance)
        .map(Demand.class::cast)
        .map(it -> it.id() + " " + it.function() + " " + it.outcome() + " " + it.b())
        .toList();
  }
}
