package org.divmon.internal.testrig.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.divmon.internal.testrig.plant.WitnessedRig.RIG;

import java.util.List;
import java.util.Random;
import org.divmon.inference.Counts;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.SetKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlantAsWitnessTest {
  private static final List<String> BOARDS =
      List.of("voter/event", "voter/status", "plant/event", "plant/status");

  @AutoClose private final WitnessedRig rig = new WitnessedRig();

  private void start() {
    rig.startVoter(RIG);
    rig.startPlant(RIG);
    rig.run(1200);
  }

  private void assertCounts(long ok, long both, long unknown) {
    assertThat(rig.evidence().counts()).isEqualTo(new Counts(ok, 0, 0, both));
    assertThat(rig.evidence().unknown()).as("unknown").isEqualTo(unknown);
  }

  @Test
  void aHealthyRigRaisesNoAlarmWhateverItsWallClocksSay() {
    rig.clockErrorMillis.put(Node.PLANT, -900L);
    start();
    rig.demand();
    rig.clockErrorMillis.put(Node.VOTER, 86_400_000L);
    rig.restartMonitor();
    rig.demand();
    rig.stopPlant();
    rig.startPlant(RIG);
    rig.run(100);
    rig.demand();
    rig.stopPlant();
    rig.run(6000);

    assertCounts(3, 0, 0);
    assertThat(rig.alarms).isEmpty();
  }

  @Test
  void aDeadVotersDemandsAreUnknownWhenThePlantEndsThoughItsTripRelayStaysClosed() {
    start();
    rig.demand();
    rig.killVoter();
    rig.run(500);
    rig.demand();
    rig.demand();
    rig.stopPlant();

    assertThat(rig.leftPowered).as("the watchdog relay was open").isEmpty();
    assertCounts(1, 0, 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVoterThatFreezesAsItSeesADemandFailsOnce(boolean plantFirst) {
    start();
    rig.dropped.add(plantFirst ? "voter/event" : "plant/event");
    rig.begin();
    rig.run(4);
    rig.freezeVoter(600);
    rig.run(300);
    rig.fall();
    rig.run(5000);
    assertThat(rig.evidence().unknown() + rig.evidence().counts().both()).isEqualTo(1);

    rig.restartMonitor();
    rig.dropped.clear();
    rig.run(3000);
    assertThat(rig.leftPowered).hasSize(1);
    assertCounts(0, 1, 0);
  }

  @Test
  void aDemandIsUnknownWithinFiveSecondsAndSettledByLateEvents() {
    start();
    rig.dropped.addAll(List.of("voter/event", "voter/status"));
    rig.demand();
    rig.run(4000);
    assertCounts(0, 0, 1);

    rig.restartMonitor();
    rig.dropped.clear();
    rig.run(3000);
    assertCounts(1, 0, 0);
  }

  @Test
  void aDemandThatAHeartbeatCountedStaysUnknownWhenThePlantsEventsArrive() {
    start();
    rig.dropped.addAll(List.of("voter/event", "voter/status", "plant/event"));
    rig.demand();
    rig.run(6000);
    rig.dropped.remove("plant/event");

    for (int step = 0; step < 100; step++) {
      assertThat(rig.evidence().unknown()).as("after %d steps", step).isEqualTo(1);
      rig.run(100);
    }
    rig.dropped.clear();
    rig.run(5000);
    assertCounts(1, 0, 0);
  }

  @Test
  void aBrokenMarkerWireHidesNoFailure() {
    start();
    rig.markerWireBroken = true;
    rig.run(1000);
    rig.demand();
    rig.channelsTrip = false;
    rig.begin();
    rig.run(1000);
    rig.fall();
    rig.run(5000);

    assertThat(rig.evidence().counts().ok()).isZero();
    assertThat(rig.evidence().counts().both()).isEqualTo(1);
    assertThat(rig.evidence().unknown()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "false,restart,0",
    "false,long hold-up,0",
    "false,short hold-up,1",
    "true,restart,1",
    "true,long hold-up,1"
  })
  void onlyThePlantsEventsShowThatABreakLateInAnEpisodeHidNoRise(
      boolean plantHeard, String mishap, long successes) {
    if (!plantHeard) {
      rig.dropped.addAll(List.of("plant/event", "plant/status"));
    }
    start();
    rig.begin();
    rig.run(200);
    rig.fall();
    rig.run(100);
    if (mishap.equals("restart")) {
      rig.killVoter();
      rig.run(200);
      rig.startVoter(RIG);
    } else {
      rig.freezeVoter(mishap.equals("long hold-up") ? 150 : 60);
    }
    rig.run(6000);
    assertCounts(successes, 0, 0);
  }

  @Test
  void aSecondRiseThatADeadVoterMissedTakesBackTheSuccess() {
    start();
    rig.begin();
    rig.run(200);
    rig.fall();
    rig.run(40);
    rig.killVoter();
    rig.rise();
    rig.run(200);
    rig.fall();
    rig.run(1000);
    rig.startVoter(RIG);
    rig.run(5000);

    assertCounts(0, 0, 1);
  }

  @Test
  void anEpisodeThatARestartSplitsVouchesForNoOtherDemand() {
    start();
    rig.feedbackWired = false;
    rig.channelsTrip = false;
    rig.begin();
    rig.run(40);
    rig.killVoter();
    rig.channelsTrip = true;
    rig.run(200);
    rig.fall();
    rig.run(700);
    rig.begin();
    rig.run(200);
    rig.startVoter(RIG);
    rig.run(200);
    rig.fall();
    rig.run(5000);

    assertCounts(0, 0, 2);
  }

  @Test
  void demandsThatNoPlantReportedVouchForNoLaterOnes() {
    rig.startVoter(RIG);
    rig.run(1200);
    rig.demand();
    rig.demand();
    rig.killVoter();
    // The plant's wall clock says that its demands are those that the voter saw.
    rig.clockErrorMillis.put(Node.PLANT, -3000L);
    rig.startPlant(RIG);
    rig.run(1200);
    rig.demand();
    rig.demand();
    rig.run(5000);

    assertCounts(2, 0, 2);
  }

  @Test
  void theBacklogsOfEndedBootsAreAlignedByTheirPattern() {
    rig.dropped.addAll(BOARDS);
    rig.clockErrorMillis.put(Node.PLANT, 3_600_000L);
    start();
    for (int demand = 0; demand < 5; demand++) {
      rig.demand();
      rig.run(100 * demand);
    }
    rig.stopPlant();
    start();
    rig.dropped.clear();
    rig.run(8000);

    assertCounts(5, 0, 0);
  }

  @Test
  void heartbeatsShowTheLossWhereTheBrokerDropsThePlantsEvents() {
    rig.dropped.add("plant/event");
    start();
    for (int demand = 0; demand < 8; demand++) {
      rig.demand();
    }
    assertCounts(8, 0, 0);
    assertThat(rig.alarms).containsExactly("lost_events");

    rig.killVoter();
    rig.demand();
    rig.run(4000);
    assertCounts(8, 0, 1);

    rig.dropped.clear();
    rig.run(6000);
    assertCounts(8, 0, 1);
  }

  @Test
  void demandsFromBeforeAnyBoardWasHeardMoveToTheVotersSet() {
    rig.startPlant(RIG);
    rig.run(500);
    rig.demand();
    rig.run(4000);
    assertCounts(0, 0, 1);
    rig.restartMonitor();
    rig.startVoter(RIG, "a:silent");
    rig.run(1000);

    assertThat(rig.journal.sets())
        .extracting(
            set -> set.key().faults(), set -> rig.journal.set(set.key()).evidence().unknown())
        .containsExactlyInAnyOrder(tuple("a:silent", 1L), tuple("", 0L));
  }

  @Test
  void aNewPlantsDemandsAreUnknownIfTheLastOneLeftNoRoomForTheirEvents() {
    start();
    rig.demand();
    rig.killVoter();
    rig.dropped.addAll(BOARDS);
    rig.stopPlant();
    rig.outboxBytes = 1;
    rig.startPlant(RIG);
    rig.run(500);
    rig.demand();
    rig.demand();
    rig.run(6000);
    rig.dropped.clear();
    rig.run(3000);
    rig.stopPlant();

    assertCounts(1, 0, 2);
  }

  @Test
  void aDeadVotersDemandsGoToTheSetOfTheChannelsFaults() {
    rig.startChannel(Node.CHANNEL_A, "aa", "a:silent");
    rig.startChannel(Node.CHANNEL_B, "");
    rig.startPlant(RIG);
    rig.run(500);
    rig.demand();
    rig.stopPlant();

    assertCounts(0, 0, 1);
    assertThat(rig.journal.sets().get(0).key())
        .isEqualTo(
            SetKey.of(RIG, EvidenceSource.SIMULATED, "a:silent", "")
                .withCalibration(new Calibration("aa", "")));
  }

  @Test
  void aPlantOfOtherSettingsEarnsNoSuccessThoughItsWordComesLate() {
    rig.dropped.addAll(List.of("plant/event", "plant/status"));
    rig.startVoter(RIG);
    rig.startPlant(WitnessedRig.rig(5));
    rig.run(1200);
    rig.demand();
    rig.restartMonitor();
    rig.dropped.clear();
    rig.demand();
    rig.run(2000);
    rig.stopPlant();
    rig.startPlant(RIG);
    rig.run(1200);
    rig.demand();

    assertCounts(1, 0, 0);
    assertThat(rig.evidence().inconclusive()).isEqualTo(2);
    assertThat(rig.alarms).containsExactly("other_settings");
  }

  @Test
  void demandsOfOtherSettingsWaitForTheirRigFile() {
    Rig other = WitnessedRig.rig(5);
    rig.startVoter(other);
    rig.startPlant(other);
    rig.run(1200);
    rig.demand();
    rig.killVoter();
    rig.run(500);
    rig.demand();
    rig.stopPlant();
    assertThat(rig.journal.sets()).isEmpty();

    rig.restartMonitor(other);
    rig.run(5000);
    assertCounts(1, 0, 1);
  }

  @Test
  void anotherCalibrationEarnsNoSuccessOnEitherSideOfARace() {
    rig.calibration = new Calibration("right", "");
    rig.restartMonitor();
    rig.dropped.add("channel-a/status");
    rig.startChannel(Node.CHANNEL_A, "reversed");
    start();
    rig.demand();
    assertCounts(1, 0, 0);
    rig.startChannel(Node.CHANNEL_B, "");
    rig.restartMonitor();
    rig.dropped.clear();
    rig.run(1200);
    assertCounts(0, 0, 0);
    assertThat(rig.alarms).containsExactly("other_settings");

    rig.dropped.add("voter/event");
    rig.demand();
    rig.startChannel(Node.CHANNEL_A, "right");
    rig.run(500);
    rig.restartMonitor();
    rig.dropped.clear();
    rig.run(3000);
    rig.demand();
    assertCounts(1, 0, 0);
    assertThat(rig.evidence().inconclusive()).isEqualTo(2);
  }

  @Test
  void everyDemandCountsOnceAndNoneThatLeftThePlantPoweredIsLost() {
    for (long seed = 1; seed <= Long.getLong("seeds", 25); seed++) {
      try (WitnessedRig chaos = new WitnessedRig()) {
        play(chaos, new Random(seed));
        Evidence evidence = chaos.evidence();
        long both = evidence.counts().both();
        assertThat(evidence.counts().demands() + evidence.inconclusive() + evidence.unknown())
            .as("seed %d", seed)
            .isEqualTo(chaos.marked);
        assertThat(both).as("seed %d", seed).isLessThanOrEqualTo(chaos.leftPowered.size());
        assertThat(both + evidence.unknown())
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(chaos.leftPowered.size());
      }
    }
  }

  private static void play(WitnessedRig chaos, Random random) {
    chaos.clockErrorMillis.put(Node.PLANT, random.nextLong(-8000, 8000));
    chaos.startVoter(RIG);
    chaos.startPlant(RIG);
    chaos.run(1500);
    for (int demand = 0; demand < 8; demand++) {
      chaos.dropped.clear();
      if (random.nextInt(4) == 0) {
        chaos.dropped.add(random.nextBoolean() ? "voter/event" : "plant/event");
      }
      int trouble = random.nextInt(7);
      chaos.channelsTrip = trouble != 0;
      if (trouble == 1) {
        chaos.freezeVoter(20 * random.nextInt(1, 30));
      }
      chaos.begin();
      chaos.run(2 * random.nextInt(1, 20));
      if (trouble == 2) {
        chaos.freezeVoter(20 * random.nextInt(1, 30));
      } else if (trouble == 3) {
        chaos.killVoter();
      }
      chaos.run(20 * random.nextInt(10, 20));
      boolean restartsUnderMarker = trouble == 3 && random.nextBoolean();
      if (restartsUnderMarker) {
        chaos.startVoter(RIG);
        chaos.run(100);
      }
      chaos.fall();
      chaos.run(700);
      if (trouble == 3 && !restartsUnderMarker) {
        chaos.startVoter(RIG);
      }
      if (random.nextInt(8) == 0) {
        chaos.stopPlant();
        chaos.startPlant(RIG);
      }
      chaos.run(1200 + 20 * random.nextInt(50));
      if (random.nextInt(4) == 0) {
        chaos.restartMonitor();
      }
    }
    chaos.dropped.clear();
    chaos.run(10_000);
  }
}
