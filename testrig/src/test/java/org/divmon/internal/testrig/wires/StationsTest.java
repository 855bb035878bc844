package org.divmon.internal.testrig.wires;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.scan.ChannelStation;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.channela.live.ChannelAMain;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.voter.live.VoterProgram;
import org.divmon.internal.voter.scan.VoterStation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The safety rules on three boards, scanned in turn on a clock of the test's. B is active-low. */
class StationsTest {
  private static final long MILLISECOND = 1_000_000;
  private static final String RIG =
      """
      name = "rig"
      timing.feedback = "1h"
      signal.p.range = [0, 16]
      trip.high = { signal = "p", above = 10, tolerance = 0.1 }
      [wiring.channel-a]
      converter.adc.chip = "mcp3008"
      signal.p = { input = 0, shunt = 150 }
      [wiring.channel-b]
      trip.active_low = true
      pulse.active_low = true
      valid.active_low = true
      converter.adc.chip = "mcp3008"
      signal.p = { input = 0, shunt = 150 }
      [wiring.voter]
      b_trip.active_low = true
      b_pulse.active_low = true
      b_valid.active_low = true
      relay.active_low = true
      marker = true
      permit = true
      doubt = true
      class_1 = true
      class_2 = true
      """;

  private final RigFile file = RigFile.parse(RIG);
  private final Rig rig = file.rig();
  private final List<Board> boards = new ArrayList<>();
  @TempDir Path folder;
  private SimulatedWires wires;
  private Scan a;
  private Scan b;
  private Scan voter;
  private long nowNanos;
  private long state;
  private int readingsUntilHoldUp;

  @BeforeEach
  void start() {
    wires = new SimulatedWires(file, folder);
    wires.setValue(0, 5);
    a = new ChannelStation(rig, Side.A, new ChannelA(rig), board(Role.CHANNEL_A));
    b = new ChannelStation(rig, Side.B, new ChannelB(rig), board(Role.CHANNEL_B));
    startVoter();
  }

  @AfterEach
  void stop() {
    boards.forEach(Board::close);
  }

  private Board board(Role role) {
    Board board = new Board(wires.providers(role));
    boards.add(board);
    return board;
  }

  private void startVoter() {
    voter =
        new VoterStation(rig.timing(), board(Role.VOTER), this::readClock)
            .recordingTo((sequence, nanos, recorded) -> state = recorded);
  }

  /** The voter's clock, which can jump by the watchdog's time just before a chosen reading. */
  private long readClock() {
    nowNanos += --readingsUntilHoldUp == 0 ? 250 * MILLISECOND : 0;
    return nowNanos;
  }

  private void run(int millis) {
    for (int step = 0; step < millis; step++) {
      nowNanos += MILLISECOND;
      if (nowNanos % (10 * MILLISECOND) == 0) {
        a.run(nowNanos);
        b.run(nowNanos);
      }
      voter.run(nowNanos);
    }
  }

  private void reset() {
    run(200);
    wires.wire(Line.RESET).set(true);
    run(5);
    wires.wire(Line.RESET).set(false);
    assertThat(energised()).isTrue();
  }

  private boolean energised() {
    return wires.wire(Line.RELAY).energised();
  }

  private static void soon(BooleanSupplier condition) {
    await().pollInterval(Duration.ofMillis(5)).until(condition::getAsBoolean);
  }

  @Test
  void t24ActiveLowOutputsAreNeverEnergisedAtStartRestartOrStop() {
    run(50);
    boards.remove(2).close();
    startVoter();
    run(40);
    stop();
    boards.clear();
    for (Line line : List.of(Line.RELAY, Line.WATCHDOG, Line.B_TRIP, Line.B_VALID)) {
      assertThat(wires.wire(line).rises()).as(line.name()).isZero();
    }
  }

  @Test
  void t23V1ADemandOpensTheRelayWithinAScan() {
    reset();
    wires.setValue(0, 10.1);
    run(10);
    assertThat(energised()).isFalse();
    assertThat(VoterState.firstOut(state)).isEqualTo(FirstOut.A_AND_B);
    assertThat(Flag.A_VALID.in(state) && Flag.B_VALID.in(state)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"A_TRIP", "B_TRIP", "A_PULSE", "B_PULSE"})
  void t23AnOpenWireTripsInEitherPolarity(Line line) {
    reset();
    wires.wire(line).cut(true);
    run(101);
    assertThat(energised()).isFalse();
    assertThat(VoterState.firstOut(state).name())
        .isEqualTo(line.name().replace("_TRIP", "").replace("PULSE", "DEAD"));
  }

  @Test
  void t23ValidFallsBeforeAFaultyTripAndRisesAfterIt() {
    reset();
    Wire trip = wires.wire(Line.A_TRIP);
    Wire valid = wires.wire(Line.A_VALID);
    wires.setValue(0, -4);
    run(10);
    assertThat(trip.energised() || valid.energised()).isFalse();
    assertThat(trip.changedNanos() - valid.changedNanos()).isPositive();
    wires.setValue(0, 5);
    run(120);
    assertThat(trip.energised() && valid.energised()).isTrue();
    assertThat(valid.changedNanos() - trip.changedNanos()).isPositive();
    boards.get(0).makeSafe();
    assertThat(trip.changedNanos() - valid.changedNanos()).isPositive();
  }

  @Test
  void t24ABoardThatWasMadeSafeStaysSoThoughItsScanGoesOn() {
    reset();
    boards.get(1).makeSafe();
    long pulses = wires.wire(Line.B_PULSE).rises();
    run(200);
    assertThat(wires.wire(Line.B_PULSE).rises()).isEqualTo(pulses);
    assertThat(wires.wire(Line.B_TRIP).energised()).isFalse();
  }

  @Test
  void t21AStalledChannelTripsAsNotValid() {
    reset();
    a.run(nowNanos + 100 * MILLISECOND);
    assertThat(wires.wire(Line.A_TRIP).energised()).isFalse();
    assertThat(wires.wire(Line.A_VALID).energised()).isFalse();
  }

  @Test
  void v10V12AVoterRecordsAShortStallAndTripsOnALongOne() {
    reset();
    stallVoter(60);
    assertThat(Flag.STALLED.in(state)).isTrue();
    assertThat(energised()).isTrue();
    run(1);
    assertThat(Flag.STALLED.in(state)).isFalse();
    stallVoter(110);
    assertThat(energised()).isFalse();
    assertThat(VoterState.firstOut(state)).isEqualTo(FirstOut.CLOCK);
  }

  @Test
  void v10TwoHoldUpsThatAddUpTripBeforeTheWatchdogRelayIsFedAgain() {
    reset();
    run(5);
    long rises = wires.wire(Line.WATCHDOG).rises();
    for (int holdUp = 0; holdUp < 2; holdUp++) {
      assertThat(energised()).isTrue();
      nowNanos += 94 * MILLISECOND;
      a.run(nowNanos);
      b.run(nowNanos);
      voter.run(nowNanos);
    }
    assertThat(VoterState.firstOut(state)).isEqualTo(FirstOut.CLOCK);
    assertThat(wires.wire(Line.WATCHDOG).rises()).isEqualTo(rises);
  }

  /** A scan reads the clock after its inputs, and before and after it writes the watchdog line. */
  @ParameterizedTest
  @CsvSource({"2, 0", "3, 1"})
  void v10AHoldUpAfterTheStepOpensTheRelayInTheSameScan(int reading, int edges) {
    reset();
    run(19);
    long rises = wires.wire(Line.WATCHDOG).rises();
    readingsUntilHoldUp = reading;
    run(1);
    assertThat(energised()).isFalse();
    run(300);
    assertThat(Flag.LATCHED.in(state)).isTrue();
    assertThat(wires.wire(Line.WATCHDOG).rises()).isEqualTo(rises + edges);
  }

  /** The channels go on, and leave their pulse lines changed, as if they had been seen alive. */
  private void stallVoter(int millis) {
    Scan running = voter;
    boolean pulse = wires.wire(Line.A_PULSE).energised();
    voter = now -> {};
    run(millis);
    while (wires.wire(Line.A_PULSE).energised() == pulse) {
      run(1);
    }
    voter = running;
    run(1);
  }

  @Test
  void v11TheVoterRecordsThePlantsLines() {
    try (PlantPort plant = PlantPort.simulated(wires)) {
      plant.setPermit(true);
      plant.mark(2, true);
      run(1);
      assertThat(List.of(Flag.MARKER, Flag.PERMIT, Flag.PERMIT_WIRED, Flag.DOUBT))
          .allMatch(flag -> flag.in(state));
      assertThat(VoterState.demandClass(state)).isEqualTo(2);
      plant.mark(5, false);
      run(1);
      assertThat(VoterState.demandClass(state)).as("more than two lines hold").isZero();
    }
  }

  @Test
  void v9TheWatchdogRelayCutsThePlantWhenTheVoterFreezesOrItsRelayWelds() {
    reset();
    soon(
        () -> {
          run(20);
          return wires.relays().plantPowered();
        });
    soon(() -> !wires.relays().plantPowered());
    assertThat(wires.relays().tripRelayClosed()).as("the frozen voter's pin").isTrue();
    wires.relays().weld(true);
    wires.setValue(0, 12);
    run(20);
    soon(() -> !wires.relays().plantPowered());
    assertThat(energised()).isFalse();
    assertThat(Flag.RELAY_CLOSED.in(state)).isTrue();
  }

  @Test
  void t20ScansAllocateNothing() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    reset();
    long least = Long.MAX_VALUE;
    // The JVM itself allocates a little when it first links or compiles a method.
    for (int attempt = 0; attempt < 5; attempt++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      wires.setValue(0, 12);
      run(500);
      wires.setValue(0, 5);
      run(500);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void wiresAreSharedThroughTheFolderAndGuarded() {
    reset();
    assertThat(new SimulatedWires(file, folder).wire(Line.RELAY).energised()).isTrue();
    assertThatThrownBy(() -> wires.providers(Role.VOTER))
        .hasMessageContaining("another voter is running");
    RigFile other = RigFile.parse(RIG.replace("above = 10", "above = 11"));
    assertThatThrownBy(() -> new SimulatedWires(other, folder)).isInstanceOf(InputException.class);
  }

  @Test
  void eachStationRunsAtItsOwnPeriod() {
    Rig timed = RigFile.parse("name = 'r'\nscan = '20ms'\ntiming.voter_scan = '2ms'").rig();
    SimulatedWires own = new SimulatedWires(file, folder.resolve("own"));
    try (Board voterBoard = new Board(own.providers(Role.VOTER))) {
      assertThat(new VoterProgram().open(timed, voterBoard).station().periodNanos())
          .isEqualTo(2_000_000);
    }
    try (Board channelBoard = new Board(own.providers(Role.CHANNEL_A))) {
      Rig slow = RigFile.parse(RIG.replaceFirst("name = ", "scan = '20ms'\nname = ")).rig();
      assertThat(ChannelAMain.PROGRAM.open(slow, channelBoard).station().periodNanos())
          .isEqualTo(20_000_000);
    }
  }
}
