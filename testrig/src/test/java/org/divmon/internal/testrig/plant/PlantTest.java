package org.divmon.internal.testrig.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testing.Prerequisites;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.VirtualRig;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantTest {
  private static final RigFile DEMO =
      RigFile.read(Prerequisites.root().resolve("deploy/rigs/demo.toml"));
  private static final TraceSettings PLAIN = new TraceSettings(0, null, null, null, null);

  /**
   * The ramps only just exceed the rate limit, so a ramp that is played too slowly is no demand.
   */
  private static final RigFile RAMPS =
      RigFile.parse(
          """
          name = "ramps"
          rearm = "200ms"
          signal.p.range = [0, 100]
          trip.fast = { signal = "p", rises = 50, window = "200ms", tolerance = 1 }
          profile.normal.p = 10
          profile.class.ramp = { shape = "ramp", signal = "p", to = { uniform = [41.5, 44] }, rise = "600ms", hold = "10ms" }
          """);

  private static final RigFile DELAYED =
      RigFile.parse(
          """
          name = "delayed"
          rearm = "200ms"
          signal.p.range = [0, 100]
          trip.high = { signal = "p", above = 50, delay = "100ms" }
          profile.normal.p = 10
          profile.class.step = { shape = "step", signal = "p", to = 60, hold = "400ms" }
          """);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"", "a:silent", "b:slow:150ms", "a:blind:pressure:9..", "b:offset:flow:30"})
  void tracesAndDrawsGiveTheOutcomesOfReplay(String fault) {
    InjectedFaults faults =
        InjectedFaults.parse(fault.isEmpty() ? List.of() : List.of(fault), DEMO.rig());
    TraceFiles traces =
        TraceFiles.find(List.of(Prerequisites.root().resolve("deploy/traces")), DEMO.rig());
    List<Supplier<Programme>> programmes =
        List.of(() -> new TraceProgramme(DEMO.rig(), traces, PLAIN), () -> drawn(DEMO, 25));
    for (Supplier<Programme> programme : programmes) {
      try (WiredRig rig = new WiredRig(DEMO, faults, programme.get(), folder)) {
        rig.play();

        assertThat(rig.demands().stream().map(PlantTest::gist))
            .isNotEmpty()
            .containsExactlyElementsOf(replayed(faults, programme.get()));
        assertThat(rig.plant.demands()).isEqualTo(rig.demands().size());
        if (fault.isEmpty()) {
          assertThat(rig.findings).noneMatch(Spurious.class::isInstance);
        }
      }
    }
  }

  @Test
  void holdUpsMakeNoFailureAndNoSpuriousTripOfSoundChannels() {
    try (WiredRig rig = heldUpOften(InjectedFaults.none(RAMPS.rig()))) {
      rig.play();

      assertThat(rig.plant.holdUps()).isGreaterThan(50);
      assertThat(rig.findings).noneMatch(Spurious.class::isInstance);
      assertThat(rig.demands())
          .extracting(Demand::outcome)
          .containsOnly(Outcome.OK, Outcome.INCONCLUSIVE);
    }
  }

  @Test
  void holdUpsMakeNoSuccessOfASlowChannel() {
    try (WiredRig rig = heldUpOften(InjectedFaults.parse(List.of("a:slow:120ms"), RAMPS.rig()))) {
      rig.play();

      assertThat(rig.demands())
          .extracting(Demand::outcome)
          .contains(Outcome.A_ONLY)
          .doesNotContain(Outcome.OK, Outcome.B_ONLY, Outcome.BOTH);
    }
  }

  @Test
  void aHoldUpInARunningDelayIsDoubtAndNoSpuriousTrip() {
    try (WiredRig rig =
        new WiredRig(DELAYED, InjectedFaults.none(DELAYED.rig()), drawn(DELAYED, 2), folder)) {
      rig.runUntil(() -> rig.wires.value(Side.A, 0) == 60);
      rig.holdUp(80);
      rig.play();

      assertThat(rig.findings).noneMatch(Spurious.class::isInstance);
      assertThat(rig.demands())
          .extracting(Demand::outcome)
          .containsExactly(Outcome.INCONCLUSIVE, Outcome.OK);
    }
  }

  @Test
  void aMarkerThatRisesLongAfterItsValuesIsInDoubt() {
    try (WiredRig rig =
        new WiredRig(DEMO, InjectedFaults.none(DEMO.rig()), drawn(DEMO, 1), folder)) {
      rig.writeNanos = 11_000_000;
      rig.play();

      assertThat(rig.demands()).extracting(Demand::outcome).containsExactly(Outcome.INCONCLUSIVE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 105, 150, 420})
  void stoppingAtAnyTimeDropsTheMarkerAndCountsNoFailure(int millisIntoTheStep) {
    try (WiredRig rig =
        new WiredRig(DELAYED, InjectedFaults.none(DELAYED.rig()), drawn(DELAYED, 1), folder)) {
      rig.runUntil(() -> rig.wires.value(Side.A, 0) == 60);
      rig.run(millisIntoTheStep);
      rig.leave();

      assertThat(rig.on(Line.MARKER)).isFalse();
      assertThat(rig.findings).noneMatch(Spurious.class::isInstance);
      Outcome expected = millisIntoTheStep > 200 ? Outcome.OK : Outcome.INCONCLUSIVE;
      assertThat(rig.demands())
          .hasSize(millisIntoTheStep < 100 ? 0 : 1)
          .allMatch(it -> it.outcome() == expected);
    }
  }

  @Test
  void itWaitsForAVoterThatStartsLate() {
    try (WiredRig rig =
        new WiredRig(DELAYED, InjectedFaults.none(DELAYED.rig()), drawn(DELAYED, 1), folder)) {
      rig.voterRuns = false;
      rig.run(10_000);
      assertThat(rig.said).containsExactly("waiting");
      rig.voterRuns = true;
      rig.play();

      assertThat(rig.demands()).extracting(Demand::outcome).containsExactly(Outcome.OK);
    }
  }

  @Test
  void aRigThatNeverResetsStillShowsItsFailures() {
    InjectedFaults faults =
        InjectedFaults.parse(List.of("a:stuck:p:90", "b:silent"), DELAYED.rig());
    try (WiredRig rig = new WiredRig(DELAYED, faults, drawn(DELAYED, 2), folder)) {
      rig.play();

      assertThat(rig.said).containsExactly("waiting", "unreset", "step", "step");
      assertThat(rig.demands())
          .extracting(Demand::outcome)
          .containsExactly(Outcome.B_ONLY, Outcome.B_ONLY);
    }
  }

  private WiredRig heldUpOften(InjectedFaults faults) {
    WiredRig rig = new WiredRig(RAMPS, faults, drawn(RAMPS, 150), folder);
    Random random = new Random(1);
    for (int millis = 100; millis < 400_000; millis += 20 + random.nextInt(1500)) {
      int length = 1 + random.nextInt(random.nextBoolean() ? 40 : 400);
      rig.heldUp.set(millis, millis + length);
      millis += length;
    }
    return rig;
  }

  private static Programme drawn(RigFile rig, int demands) {
    return new DrawnProgramme(rig.rig(), CampaignProfile.read(rig), 7, demands);
  }

  private static List<String> replayed(InjectedFaults faults, Programme programme) {
    List<String> demands = new ArrayList<>();
    for (var item = programme.next(0); item.isPresent(); item = programme.next(demands.size())) {
      VirtualRig.judge(
          faults,
          item.get().samples(),
          finding -> {
            if (finding instanceof Demand demand) {
              demands.add(gist(demand));
            }
          });
    }
    return demands;
  }

  private static String gist(Demand demand) {
    return demand.function() + " " + demand.outcome();
  }
}
