package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.monitor.live.MonitorFixture.RIG;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.divmon.inference.Counts;
import org.divmon.internal.board.testing.ScriptedVoter;
import org.divmon.internal.board.uplink.NodeReporter;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.NodeStatus;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.RigLog;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoterEventsTest {
  @AutoClose private final MonitorFixture bench = new MonitorFixture();

  @Test
  void everyDemandCountsOnceDespiteLossReorderingRepeatsAndCrashes() {
    for (long seed = 1; seed <= 12; seed++) {
      try (MonitorFixture chaos = new MonitorFixture(seed, Journal.temporary())) {
        chaos.faultProbability = 0.2;
        long[] counts = new long[4];
        ScriptedVoter voter = chaos.bootVoter(RIG);
        for (int demand = 0; demand < 25; demand++) {
          int kind = chaos.random.nextInt(4);
          counts[kind]++;
          voter.begin(kind % 2 == 0, kind < 2);
          runOrCrash(chaos);
          voter.end();
          runOrCrash(chaos);
          if (chaos.random.nextInt(8) == 0) {
            voter = chaos.bootVoter(RIG);
          }
        }
        chaos.faultProbability = 0;
        chaos.run(6);

        assertThat(chaos.evidence().counts())
            .as("seed %d", seed)
            .isEqualTo(new Counts(counts[0], counts[1], counts[2], counts[3]));
        assertThat(chaos.evidence().inconclusive()).as("seed %d", seed).isZero();
        assertThat(chaos.published("demand").stream().map(it -> it.get("id")).distinct())
            .hasSize(25);
        assertThat(chaos.alarms()).as("seed %d", seed).doesNotContain("lost_events");
        assertThat(chaos.disk.list()).isEmpty();
      }
    }
  }

  private static void runOrCrash(MonitorFixture chaos) {
    chaos.run(0.3);
    if (chaos.random.nextInt(5) == 0) {
      chaos.deliver();
      chaos.restartMonitor(RIG);
    }
  }

  @Test
  void anOverflowIsReportedAndRemovesOnlySuccesses() {
    bench.outboxBytes = 1;
    ScriptedVoter voter = bench.bootVoter(RIG);
    voter.demand(true, true);
    bench.run(1);
    voter.relayFault();
    bench.run(2);

    assertThat(bench.evidence().counts()).isEqualTo(Counts.NONE);
    assertThat(bench.alarms()).containsOnly("lost_events", "relay_fault");
    assertThat(bench.published("alarm").get(0).get("count").asLong()).isEqualTo(5);
    assertThat(bench.status.at("/nodes/voter/lost_events").asLong()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aChangeOfTheWitnessWhileTheVoterRunsLosesNoEvents(boolean markerFirst) {
    WatchedRig marked = WatchedRig.marked(RIG, Calibration.NONE);
    WatchedRig read = new WatchedRig(RIG, Calibration.NONE, Witnesses.READINGS);
    bench.restartMonitor(markerFirst ? marked : read);
    ScriptedVoter voter = bench.bootVoter(RIG);
    voter.demand(true, true);
    bench.run(8);
    voter.demand(true, true);
    bench.restartMonitor(markerFirst ? read : marked);
    bench.run(8);

    assertThat(bench.journal.sets())
        .hasSize(2)
        .allMatch(set -> set.totals().get(Total.LOST_EVENTS) == 0);
  }

  @Test
  void eventsThatAnotherMonitorTookAreNotCalledLost() {
    bench.onlyLooks = true;
    Boot boot = new Boot("b", TripSettings.of(RIG).fingerprint(), WiringKind.HARDWARE, List.of());
    Map<String, Object> event =
        new NodeEvent(boot, 40, 0, MonitorFixture.EPOCH_MILLIS, 0, List.of(), Map.of()).fields();
    event.put("follows", 0);
    bench.receive("voter/event", Json.compact(event));
    bench.run(2);

    assertThat(bench.journal.rig("r").lastSequence("voter", "b")).isEqualTo(40);
    assertThat(bench.alarms()).isEmpty();
    assertThat(bench.status.at("/nodes/voter/lost_events").asLong()).isZero();
  }

  @Test
  void aPlantWhoseEventsAnotherMonitorTookIsNotCalledBlocked() {
    String heartbeat =
        """
        {"timestamp": "2025-10-31T08:30:00Z", "online": 1, "state": "running", "boot": "p",
         "settings": "%s", "source": "hardware", "sending": "p", "lost_events": 0, "outbox_fault": 0,
         "outbox_bytes": %d, "demands": 7, "uptime_s": 60, "nanos": 60000000000}
        """;
    for (int outboxBytes : List.of(0, 500)) {
      assertThat(bench.alarms()).isEmpty();
      for (int second = 0; second < 8; second++) {
        bench.receive(
            "plant/status", heartbeat.formatted(TripSettings.of(RIG).fingerprint(), outboxBytes));
        bench.run(1);
      }
    }
    assertThat(bench.alarms()).containsExactly("lost_events");
  }

  @Test
  void aFullDiskRaisesAnAlarmButLosesNothingWhileTheMonitorListens() {
    bench.disk.full(true);
    bench.bootVoter(RIG).demand(true, true);
    bench.run(2);

    assertThat(bench.evidence().counts()).isEqualTo(new Counts(1, 0, 0, 0));
    assertThat(bench.alarms()).containsExactly("outbox_fault");
  }

  @Test
  void eventsOfOtherSettingsWaitUntilTheRigFileMatches() {
    Rig changed = MonitorFixture.rig(5);
    ScriptedVoter voter = bench.bootVoter(changed);
    voter.demand(false, false);
    voter.begin(false, true);
    bench.run(1);
    assertThat(bench.journal.sets()).isEmpty();
    assertThat(bench.alarms()).containsExactly("other_settings");

    bench.restartMonitor(changed);
    voter.end();
    voter.demand(true, true);
    bench.run(1);
    assertThat(bench.evidence().counts()).isEqualTo(new Counts(1, 1, 0, 1));
    assertThat(bench.journal.sets()).singleElement().matches(set -> set.key().matches(changed));
    assertThat(bench.journal.sets().get(0).lostEvents()).isZero();
  }

  @Test
  void aChannelWithOtherSettingsEarnsNoSuccess() {
    bench.boot(Node.CHANNEL_B, MonitorFixture.rig(5));
    bench.run(0.1);
    ScriptedVoter voter = bench.bootVoter(RIG);
    voter.demand(true, true);
    voter.demand(true, false);
    bench.run(1);

    assertThat(bench.evidence().counts()).isEqualTo(new Counts(0, 0, 1, 0));
    assertThat(bench.evidence().inconclusive()).isEqualTo(1);
    assertThat(bench.alarms()).containsExactly("other_settings", "disagreement");
  }

  @Test
  void aFailureThatTheNextBootConcludesStaysInItsOwnSet() {
    bench.bootVoter(RIG, "a:silent").begin(false, true);
    bench.run(1);
    bench.restartMonitor(RIG);
    ScriptedVoter next = bench.bootVoter(RIG);
    next.end();
    next.demand(true, true);
    bench.run(1);

    assertThat(bench.journal.sets())
        .extracting(set -> Map.entry(set.key().faults(), set.counts()))
        .containsExactly(
            Map.entry("", new Counts(1, 0, 0, 0)), Map.entry("a:silent", new Counts(0, 1, 0, 0)));
  }

  @Test
  void aFailureCountsThoughTheVoterNeverSpeaksAgainAndOnlyOnceIfItDoes() {
    ScriptedVoter voter = bench.bootVoter(RIG);
    voter.begin(false, false);
    bench.run(1);
    NodeReporter silenced = bench.nodes.remove(Node.VOTER);
    bench.run(6);
    assertThat(bench.evidence().counts()).isEqualTo(new Counts(0, 0, 0, 1));

    bench.nodes.put(Node.VOTER, silenced);
    voter.end();
    voter.demand(true, true);
    bench.run(1);
    assertThat(bench.evidence().counts()).isEqualTo(new Counts(1, 0, 0, 1));
  }

  @Test
  void aFailureThatACheckpointOfEarlierRulesHeldBackIsCounted() {
    bench.bootVoter(RIG).begin(false, false);
    bench.run(1);
    try (MonitorFixture old = new MonitorFixture()) {
      RigLog log = old.journal.rig(RIG.name());
      EventStore store = new EventStore(Node.VOTER, log);
      new EventStore(Node.VOTER, bench.journal.rig(RIG.name())).read("boot1", 1, 4, store::add);
      log.note("checkpoint " + TripSettings.of(RIG).fingerprint(), "JUDGED 1 4 boot1");
      old.journal.commit();
      old.restartMonitor(RIG);
      old.run(1);
      assertThat(old.evidence().counts()).isEqualTo(new Counts(0, 0, 0, 1));
    }
  }

  @Test
  void aSilentVotersDemandIsUnknownUntilItsEventsComeThoughTheMonitorRestarts() {
    ScriptedVoter voter = bench.bootVoter(RIG);
    voter.mark();
    bench.run(1);
    NodeReporter silenced = bench.nodes.remove(Node.VOTER);
    bench.run(6);
    assertThat(bench.evidence().unknown()).isEqualTo(1);

    bench.restartMonitor(RIG);
    bench.nodes.put(Node.VOTER, silenced);
    voter.answer(true, true);
    bench.run(2);
    assertThat(bench.evidence().unknown()).isZero();
    assertThat(bench.evidence().counts()).isEqualTo(new Counts(1, 0, 0, 0));
  }

  @Test
  void aStragglerOfAnEarlierBootDoesNotDisturbTheNext() {
    bench.bootVoter(RIG);
    bench.run(1);
    ScriptedVoter voter = bench.bootVoter(RIG);
    bench.run(1);
    Boot earlier =
        new Boot("boot1", TripSettings.of(RIG).fingerprint(), WiringKind.HARDWARE, List.of());
    Map<String, Object> straggler = NodeEvent.ofVoter(earlier, 2, 5, 0, 0).fields();
    straggler.put("follows", 1);
    bench.receive("voter/event", Json.compact(straggler));
    voter.demand(true, true);
    bench.run(1);

    assertThat(bench.evidence().counts()).isEqualTo(new Counts(1, 0, 0, 0));
  }

  @Test
  void aDisagreementHasTheChannelsCausesAndTheMonitorsTime() {
    bench.nodeClockErrorMillis = -86_400_000;
    NodeReporter channel = bench.boot(Node.CHANNEL_B, RIG);
    ScriptedVoter voter = bench.bootVoter(RIG);
    bench.run(1);
    channel.voterEvents().accept(1, 0, NodeEvent.TRIPPED);
    voter.begin(false, true);
    bench.run(1);

    JsonNode disagreement = bench.published("disagreement").get(0);
    assertThat(disagreement.at("/values/flow").isNumber()).isTrue();
    assertThat(Instant.parse(disagreement.get("timestamp").asText()).toEpochMilli())
        .isEqualTo(MonitorFixture.EPOCH_MILLIS + 1000 - 200);
  }

  @Test
  void aSilentNodeIsLostOnceButNotWhileTheMonitorHasNoBroker() {
    bench.bootVoter(RIG);
    bench.run(2);
    assertThat(bench.status.at("/nodes/voter/online").asInt()).isEqualTo(1);
    bench.nodes.clear();
    bench.intake.connected(false);
    bench.run(20);
    bench.intake.connected(true);
    bench.run(4);
    assertThat(bench.alarms()).isEmpty();

    bench.run(20);
    assertThat(bench.alarms()).containsExactly("node_lost");
    assertThat(bench.status.at("/nodes/voter/state").asText()).isEqualTo("lost");
  }

  @Test
  void aWillLosesANodeAtOnceAndAPlantMayEnd() {
    bench.bootVoter(RIG);
    bench.boot(Node.PLANT, RIG);
    bench.run(1);
    bench.nodes.clear();
    bench.receive(NodeStatus.absence(new Topics("r"), Node.VOTER, "lost"));
    bench.receive(NodeStatus.absence(new Topics("r"), Node.PLANT, "stopped"));
    bench.run(0.2);
    assertThat(bench.alarms()).containsExactly("node_lost");
    bench.run(10);
    assertThat(bench.alarms()).hasSize(1);
  }

  @Test
  void aRetainedHeartbeatShowsNoNodeAlive() {
    String heartbeat =
        """
        {"timestamp": "2025-10-31T08:30:00Z", "online": 1, "state": "clear", "boot": "b",
         "settings": "%s", "source": "hardware", "sending": "b", "lost_events": 0, "outbox_fault": 0}
        """
            .formatted(TripSettings.of(RIG).fingerprint());
    bench.receive(new Message("divmon/r/voter/status", heartbeat, true));
    bench.run(2);
    assertThat(bench.status.at("/nodes/voter/online").asInt()).isZero();
    bench.run(5);
    assertThat(bench.alarms()).containsExactly("node_lost");
  }
}
