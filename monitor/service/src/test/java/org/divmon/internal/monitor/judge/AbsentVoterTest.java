package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.event.Flag.A_TRIPPED;
import static org.divmon.internal.common.event.Flag.B_TRIPPED;
import static org.divmon.internal.common.event.Flag.LATCHED;
import static org.divmon.internal.common.event.Flag.RELAY_CLOSED;
import static org.divmon.internal.common.event.Flag.STALLED;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.junit.jupiter.api.Test;

/** Demands during which the voter was dead or held up. */
class AbsentVoterTest {
  private final Script script = new Script();

  @Test
  void e4ARelayStillClosedAfterAHoldUpIsASystemFailure() {
    script
        .at(1000)
        .due()
        .at(1400)
        .on(STALLED, A_TRIPPED, B_TRIPPED, LATCHED)
        .at(1401)
        .off(RELAY_CLOSED);
    assertThat(script.judge(Demand.class)).singleElement().matches(Demand::outputFailed);
    assertThat(script.judge(Unknown.class)).isEmpty();
  }

  @Test
  void e4AVoterThatDiesInADemandLeavesItUnknownOnce() {
    script.at(1000).due().reboot().trip(A_TRIPPED, B_TRIPPED).at(200).calm().at(9000);
    assertUnknown();
  }

  @Test
  void e4AMarkerFirstSeenAfterALongHoldUpIsUnknown() {
    script.at(1000).due().on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1101);
    assertUnknown();
  }

  @Test
  void e4AMarkerFirstSeenAfterAHoldUpUnderALatchIsInconclusive() {
    script.trip().at(1000).due().on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1101);
    assertThat(script.judge(Demand.class))
        .extracting(Demand::outcome)
        .containsExactly(Outcome.INCONCLUSIVE);
    assertThat(script.judge(Unknown.class)).isEmpty();
  }

  @Test
  void e4ASilentVotersDemandIsUnknownUntilItsEventsCome() {
    List<Finding> findings = new ArrayList<>();
    Judge judge = script.at(1000).due().playInto(findings);
    judge.voterSilent();
    script.at(1010).trip(A_TRIPPED, B_TRIPPED).at(1101).soFar();
    script.events.forEach(judge::accept);
    assertThat(findings)
        .map(
            it ->
                it instanceof Unknown unknown
                    ? "unknown " + unknown.count()
                    : ((Demand) it).outcome().name())
        .containsExactly("unknown 1", "unknown 0", "OK");
  }

  private void assertUnknown() {
    assertThat(script.judge(Demand.class))
        .extracting(Demand::outcome)
        .containsExactly(Outcome.UNKNOWN);
    assertThat(script.judge(Unknown.class)).extracting(Unknown::id).containsExactly("boot:2");
  }
}
