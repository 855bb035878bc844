package org.divmon.internal.voter.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.voter.logic.VoterModel.A_CLEAR;
import static org.divmon.internal.voter.logic.VoterModel.A_KEY;
import static org.divmon.internal.voter.logic.VoterModel.A_PULSE;
import static org.divmon.internal.voter.logic.VoterModel.B_CLEAR;
import static org.divmon.internal.voter.logic.VoterModel.B_KEY;
import static org.divmon.internal.voter.logic.VoterModel.B_PULSE;
import static org.divmon.internal.voter.logic.VoterModel.CLOSED;
import static org.divmon.internal.voter.logic.VoterModel.RESET;
import static org.divmon.internal.voter.logic.VoterModel.on;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoterTest {
  private static final Timing TICKS =
      new Timing(
          4,
          100,
          100,
          1,
          100,
          VoterModel.SUPERVISION,
          VoterModel.FEEDBACK,
          8 * VoterModel.HALF_PERIOD,
          VoterModel.BYPASS);
  private static final int CLEAR = A_CLEAR | B_CLEAR;
  private static final int PULSES = A_PULSE | B_PULSE;
  private static final int INPUTS = 256;
  private static final VoterInputs[] SNAPSHOTS =
      IntStream.range(0, INPUTS).mapToObj(VoterTest::inputs).toArray(VoterInputs[]::new);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and a list would be slow.
  private record Reached(VoterModel state, int[] path) {}

  @Test
  void v1ToV9HoldForEveryInputInEveryReachableStateOnAClockThatWraps() {
    long origin = Long.MAX_VALUE - 3;
    BitSet seen = new BitSet();
    Set<FirstOut> firstOuts = EnumSet.noneOf(FirstOut.class);
    Deque<Reached> open = new ArrayDeque<>(List.of(new Reached(VoterModel.START, new int[0])));
    while (!open.isEmpty()) {
      Reached from = open.remove();
      firstOuts.add(from.state.firstOut());
      int[] path = Arrays.copyOf(from.path, from.path.length + 1);
      for (int input = 0; input < INPUTS; input++) {
        path[path.length - 1] = input;
        VoterModel expected = from.state.next(input);
        Voter voter = run(origin, path);
        if (voter.state() != packed(expected, input)
            || voter.relayEnergised() != expected.running()
            || voter.watchdog() != expected.watchdog()) {
          throw new AssertionError(
              "after inputs " + Arrays.toString(path) + " expected " + expected);
        }
        if (!seen.get(expected.index())) {
          seen.set(expected.index());
          open.add(new Reached(expected, path.clone()));
        }
      }
    }
    assertThat(firstOuts).isEqualTo(EnumSet.complementOf(EnumSet.of(FirstOut.CLOCK)));
  }

  @Test
  void v10AClockThatGoesBackTripsButOneThatStandsDoesNot() {
    Voter voter = justReset();
    voter.step(inputs(CLEAR | CLOSED), 3);
    assertThat(voter.relayEnergised()).isTrue();
    voter.step(inputs(CLEAR | CLOSED), 2);
    assertThat(VoterState.firstOut(voter.state())).isEqualTo(FirstOut.CLOCK);
  }

  @Test
  void v10AnOverdueScanTrips() {
    Voter voter = justReset();
    VoterInputs in = inputs(CLEAR | CLOSED);
    in.overdue = true;
    voter.step(in, 4);
    assertThat(VoterState.firstOut(voter.state())).isEqualTo(FirstOut.CLOCK);
  }

  @Test
  void v11EvidenceLinesAreRecordedAndDecideNothing() {
    for (int lines = 0; lines < 128; lines++) {
      Voter voter = justReset();
      VoterInputs in = inputs(CLEAR | CLOSED);
      in.marker = on(lines, 1);
      in.permit = on(lines, 2);
      in.permitWired = on(lines, 4);
      in.doubt = on(lines, 8);
      in.stalled = on(lines, 16);
      in.a.valid = on(lines, 32);
      in.b.valid = on(lines, 64);
      in.demandClass = lines;
      voter.step(in, 4);
      Flag[] flags = {
        Flag.MARKER,
        Flag.PERMIT,
        Flag.PERMIT_WIRED,
        Flag.DOUBT,
        Flag.STALLED,
        Flag.A_VALID,
        Flag.B_VALID
      };
      for (int bit = 0; bit < flags.length; bit++) {
        assertThat(flags[bit].in(voter.state())).isEqualTo(on(lines, 1 << bit));
      }
      assertThat(VoterState.demandClass(voter.state())).isEqualTo(lines);
      assertThat(voter.relayEnergised()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10ms, 1ms, 00000111100000, false",
    "10ms, 1ms, 0000011111, true",
    "10ms, 1ms, 00000101101110111101111, false",
    "10ms, 1ms, 000001011011111, true",
    "10ms, 1ms, 11111000011111111111, false",
    "10ms, 1ms, 111110000011111, true",
    "4ms, 1ms, 0010100, false",
    "4ms, 1ms, 0011, true",
    "1s, 5ms, 00001110, false",
    "1s, 5ms, 00001111, true",
    "1s, 50ms, 0010, false",
    "1s, 50ms, 0011, true"
  })
  void v13OnlyASteadyPressAfterASteadyReleaseResets(
      String scan, String voterScan, String readings, boolean resets) {
    Timing timing = timing("scan = '" + scan + "'\ntiming.voter_scan = '" + voterScan + "'");
    Voter voter = new Voter(timing);
    for (int at = 0; at < readings.length(); at++) {
      int lines = CLEAR | (at % 2 * PULSES) | (readings.charAt(at) == '1' ? RESET : 0);
      voter.step(inputs(lines), at * timing.voterScanNanos());
    }
    assertThat(voter.relayEnergised()).isEqualTo(resets);
  }

  /** Odd seeds hold the voter up, again and again. Even seeds have only a little jitter. */
  @Test
  void v9V10TheWatchdogRelayIsNeverFedLateAndAHealthyVoterNeverTripsWhateverTheTimes() {
    int trips = 0;
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      long period = 1000;
      long scan = 4 * period + random.nextLong(period << random.nextInt(8));
      long dropOut = 4 * period + random.nextLong(period << random.nextInt(8));
      long never = Long.MAX_VALUE / 4;
      Timing timing = new Timing(scan, scan, scan, period, never, never, never, dropOut, never);
      Voter voter = new Voter(timing);
      Lateness lateness = new Lateness(timing);
      long now = 0;
      long rose = 0;
      for (int at = 0; at < 600; at++) {
        boolean heldUp = seed % 2 == 1 && at > 200 && random.nextInt(3) == 0;
        long gap = heldUp ? random.nextLong(dropOut / 2) : period + random.nextLong(period / 4);
        now += gap;
        boolean ran = voter.relayEnergised();
        boolean high = voter.watchdog();
        VoterInputs in =
            inputs(CLEAR | (at % 2 * PULSES) | (at > 100 ? RESET : 0) | (ran ? CLOSED : 0));
        lateness.mark(in, gap, voter.unfedNanos(now));
        voter.step(in, now);
        if (ran && voter.relayEnergised()) {
          assertThat(4 * (now - rose)).as("seed %d", seed).isLessThan(3 * dropOut + 4);
        }
        rose = voter.watchdog() && !high ? now : rose;
      }
      assertThat(voter.relayEnergised() || seed % 2 == 1).as("seed %d", seed).isTrue();
      trips += voter.relayEnergised() ? 0 : 1;
    }
    assertThat(trips).isGreaterThan(100);
  }

  @Test
  void v5AnEdgeThatIsFirstSeenAfterAHoldUpAllowsNoReset() {
    Timing timing = timing("");
    long millisecond = timing.voterScanNanos();
    Voter voter = new Voter(timing);
    voter.step(inputs(CLEAR), 0);
    // Both channels toggled once during the hold-up, and A has been dead ever since.
    VoterInputs late = inputs(CLEAR | PULSES);
    late.overdue = true;
    voter.step(late, 500 * millisecond);

    for (int scan = 1; scan <= 20; scan++) {
      voter.step(inputs(CLEAR | A_PULSE | RESET), (500 + scan) * millisecond);
    }
    assertThat(voter.relayEnergised()).isFalse();

    for (int scan = 21; scan <= 60; scan++) {
      voter.step(inputs(CLEAR | (scan > 40 ? RESET : 0)), (500 + scan) * millisecond);
    }
    assertThat(voter.relayEnergised()).as("after a new edge from A").isTrue();
  }

  private static Timing timing(String keys) {
    return RigFile.parse("name = 'r'\n" + keys).rig().timing();
  }

  /** A voter that was reset at time 3. */
  private static Voter justReset() {
    return run(0, CLEAR, CLEAR, CLEAR | RESET, CLEAR | PULSES | RESET);
  }

  private static Voter run(long origin, int... path) {
    Voter voter = new Voter(TICKS);
    for (int tick = 0; tick < path.length; tick++) {
      voter.step(SNAPSHOTS[path[tick]], origin + tick);
    }
    return voter;
  }

  private static VoterInputs inputs(int lines) {
    VoterInputs in = new VoterInputs();
    in.a.clear = on(lines, A_CLEAR);
    in.b.clear = on(lines, B_CLEAR);
    in.a.pulse = on(lines, A_PULSE);
    in.b.pulse = on(lines, B_PULSE);
    in.a.key = on(lines, A_KEY);
    in.b.key = on(lines, B_KEY);
    in.reset = on(lines, RESET);
    in.relayClosed = on(lines, CLOSED);
    return in;
  }

  private static long packed(VoterModel model, int input) {
    long flags =
        Flag.A_TRIPPED.when(!on(input, A_CLEAR))
            | Flag.B_TRIPPED.when(!on(input, B_CLEAR))
            | Flag.A_ALIVE.when(model.aLife() > 0)
            | Flag.B_ALIVE.when(model.bLife() > 0)
            | Flag.A_BYPASSED.when(model.aBypass() > 0)
            | Flag.B_BYPASSED.when(model.bBypass() > 0)
            | Flag.LATCHED.when(!model.running())
            | Flag.RELAY_CLOSED.when(on(input, CLOSED))
            | Flag.RELAY_FAULT.when(model.fault());
    return VoterState.of(flags, 0, model.firstOut());
  }
}
