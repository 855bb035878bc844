package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.monitor.live.MonitorFixture.RIG;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.internal.board.testing.ScriptedVoter;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeStatus;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.bound.BoundTables;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** When each kind of alarm clears, and that a clearing is no message on {@code alarm}. */
class ActiveAlarmsTest {
  private final MonitorFixture bench = new MonitorFixture();
  private EventSink voter;
  private long sequence;

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void aBypassIsActiveWhileItLastsThroughARestart() {
    showVoter(Flag.B_BYPASSED);
    bench.run(2);
    bench.restartMonitor(RIG);
    bench.run(3);
    assertThat(bench.active()).containsExactly("bypass");
    assertThat(bench.published("alarm").get(0).get("node").asText()).isEqualTo("channel-b");

    showVoter();
    bench.run(1);
    assertThat(bench.active()).isEmpty();
    assertThat(bench.alarms()).containsExactly("bypass");
  }

  @Test
  void aMonitorThatMissedTheEventLearnsOfABypassFromHeartbeats() {
    showVoter(Flag.A_BYPASSED);
    bench.run(1);
    try (MonitorFixture later = new MonitorFixture(1, Journal.temporary())) {
      String heartbeat = bench.lastSent("voter/status");
      for (int second = 0; second < 3; second++) {
        later.receive("voter/status", heartbeat);
        later.run(1);
      }
      assertThat(later.alarms()).containsExactly("bypass");
    }
  }

  @Test
  void aChatteringKeyRaisesFewAlarmsAndTheListStaysRight() {
    for (int turn = 0; turn < 1000; turn++) {
      showVoter(Flag.A_BYPASSED);
      bench.run(0.1);
      showVoter();
      bench.run(0.1);
    }
    // Twenty at once, and then one after 1 min and one after 2 min more.
    assertThat(bench.alarms()).hasSize(22);
    assertThat(bench.published("alarm").get(20).get("skipped").asInt()).isBetween(295, 300);
    assertThat(bench.states).hasSizeLessThanOrEqualTo(2 * 200 + 1);

    showVoter(Flag.A_BYPASSED);
    bench.run(1);
    assertThat(bench.active()).containsExactly("bypass");
    bench.run(240);
    assertThat(bench.alarms()).as("the one that lasted is raised in the end").hasSize(23);

    showVoter();
    bench.run(600);
    showVoter(Flag.A_BYPASSED);
    bench.run(1);
    assertThat(bench.alarms()).hasSize(24);
  }

  @Test
  void aRelayFaultClearsWithTheVotersReset() {
    showVoter();
    showVoter(Flag.LATCHED, Flag.RELAY_FAULT);
    bench.run(3);
    assertThat(bench.state("active-alarms").at("/alarms/0"))
        .isEqualTo(bench.published("alarm").get(0));

    showVoter();
    bench.run(1);
    assertThat(bench.active()).isEmpty();
    assertThat(bench.alarms()).containsExactly("relay_fault");
  }

  @Test
  void aLostNodeClearsWhenItReturnsAndIsRaisedAgainWhenItGoesAgain() {
    bench.bootVoter(RIG);
    bench.run(1);
    bench.nodes.clear();
    bench.run(7);
    bench.restartMonitor(RIG);
    bench.run(7);
    assertThat(bench.active()).containsExactly("node_lost");

    bench.bootVoter(RIG);
    bench.run(1);
    assertThat(bench.active()).isEmpty();
    bench.nodes.clear();
    bench.receive(NodeStatus.absence(new Topics("r"), Node.VOTER, "lost"));
    bench.run(1);
    assertThat(bench.alarms()).containsExactly("node_lost", "node_lost");
  }

  @Test
  void aBoardThatWentWhileNoMonitorRanIsListed() {
    bench.bootVoter(RIG);
    bench.run(1);
    bench.nodes.clear();
    bench.restartMonitor(RIG);
    bench.run(6);

    assertThat(bench.active()).containsExactly("node_lost");
  }

  @Test
  void otherSettingsAndAFullDiskClearWhenTheyAreMended() {
    bench.disk.full(true);
    bench.bootVoter(MonitorFixture.rig(5));
    bench.run(2);
    assertThat(bench.active()).containsExactly("other_settings", "outbox_fault");

    bench.disk.full(false);
    bench.bootVoter(RIG);
    bench.run(3);
    assertThat(bench.active()).isEmpty();
  }

  @Test
  void lostEventsClearAfterAMinuteWithNoMore() {
    bench.outboxBytes = 1;
    bench.bootVoter(RIG).demand(true, true);
    bench.run(55);
    assertThat(bench.active()).containsExactly("lost_events");

    bench.run(10);
    assertThat(bench.active()).isEmpty();
  }

  @Test
  void aFailureStaysUntilBothChannelsAnswerADemand() {
    ScriptedVoter script = bench.bootVoter(RIG);
    script.demand(false, true);
    script.demand(false, true);
    script.demand(false, false);
    bench.run(100);
    assertThat(bench.alarms()).containsExactly("disagreement", "disagreement", "system_failure");
    assertThat(bench.active()).containsExactlyInAnyOrder("disagreement", "system_failure");

    script.demand(true, true);
    bench.run(1);
    assertThat(bench.active()).isEmpty();
  }

  @Test
  void linesThatDifferWithNoDemandClearSoonAfterTheyAgree() {
    showVoter();
    bench.run(1);
    showVoter(Flag.A_TRIPPED);
    bench.run(1);
    showVoter(Flag.A_TRIPPED);
    bench.run(30);
    assertThat(bench.active()).containsExactly("disagreement");

    showVoter();
    bench.run(11);
    assertThat(bench.active()).isEmpty();
  }

  @Test
  void theAlarmsOfInjectedFaultsEndWithTheInjection() {
    bench.bootVoter(RIG, "a:silent").demand(false, true);
    bench.run(1);
    assertThat(bench.active()).containsExactly("disagreement");

    bench.bootVoter(RIG).demand(true, true);
    bench.run(3);
    assertThat(bench.active()).isEmpty();
  }

  @Test
  void unknownDemandsAreOneActiveAlarmUntilTheLastIsSettled() {
    outcome(1);
    outcome(4);
    bench.run(3);
    assess(bench.evidence());
    JsonNode active = bench.state("active-alarms").at("/alarms/0");
    assertThat(active.get("kind").asText()).isEqualTo("unknown_demand");
    assertThat(active.get("count").asInt()).isEqualTo(2);

    outcome(2);
    assess(bench.evidence());
    assertThat(bench.state("active-alarms").at("/alarms/0/count").asInt()).isEqualTo(1);
    outcome(3);
    assess(bench.evidence());
    assertThat(bench.active()).isEmpty();
    assertThat(bench.alarms()).containsExactly("unknown_demand");
  }

  @Test
  void aViolatedBoundClearsAndIsRaisedAgainEvenAtTheSameNumberOfDemands() {
    Evidence failing = Evidence.of(new Counts(0, 0, 0, 10));
    outcome(1);
    assess(failing);
    bench.run(1);
    bench.restartMonitor(RIG);
    assess(failing);
    assertThat(bench.active()).containsExactly("violated");

    assess(Evidence.of(new Counts(10, 0, 0, 0)));
    assertThat(bench.active()).isEmpty();
    assess(failing);
    assertThat(bench.alarms()).containsExactly("violated", "violated");
  }

  @Test
  void otherTripSettingsStartWithNoActiveAlarms() {
    bench.bootVoter(RIG).demand(false, false);
    bench.run(1);
    bench.nodes.clear();
    bench.restartMonitor(MonitorFixture.rig(5));
    bench.run(1);

    assertThat(bench.active()).isEmpty();
  }

  private void outcome(int number) {
    bench.receive(
        "outcome",
        "{\"id\": %d, \"sequence\": %d, \"a\": \"tripped\", \"b\": \"tripped\"}"
            .formatted(number, number));
    bench.run(0.1);
  }

  private void assess(Evidence evidence) {
    RigFile file = RigFile.parse("name = 'r'\nbound.target.pfd = 1e-3");
    SetKey key = bench.journal.sets().get(0).key();
    bench.intake.assessed(key, new Assessor(file, BoundTables.read(file)).assess(evidence));
    bench.run(1);
  }

  /** The voter sees two live channels, and these flags besides. */
  private void showVoter(Flag... flags) {
    if (voter == null) {
      voter = bench.boot(Node.VOTER, RIG).voterEvents();
    }
    long state = 0;
    for (List<Flag> some :
        List.of(List.of(Flag.A_ALIVE, Flag.A_VALID, Flag.B_ALIVE, Flag.B_VALID), List.of(flags))) {
      for (Flag flag : some) {
        state |= flag.when(true);
      }
    }
    voter.accept(++sequence, bench.nanos(), state);
  }
}
