package org.divmon.internal.voter.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

class EventRecorderTest {
  private static final long MILLISECOND = 1_000_000;
  private static final long ORIGIN = -7_000 * MILLISECOND;

  private final List<String> events = new ArrayList<>();
  private final EventRecorder recorder =
      new EventRecorder(
          RigFile.parse("name = 'r'\nrearm = '200ms'").rig().timing(),
          (sequence, nanos, state) ->
              events.add(sequence + " " + nanos / MILLISECOND + "ms " + state));

  @Test
  void v11RecordsChangesThenRepeatsAfterEachWaitThenFallsSilent() {
    for (long time = 0; time < 200_000; time++) {
      recorder.step(time < 30 ? 0 : 5, ORIGIN + time * MILLISECOND);
    }
    assertThat(events)
        .containsExactly(
            "1 0ms 0", "2 30ms 5", "3 131ms 5", "4 231ms 5", "5 282ms 5", "6 60131ms 5");
  }

  @Test
  void v11ADeadlineGetsItsEventThoughOtherLinesChangeAndAStallShowsItsLength() {
    long marker = Flag.MARKER.when(true);
    for (long time = 0; time <= 110; time++) {
      recorder.step(marker | Flag.A_TRIPPED.when(time >= 60), ORIGIN + time * MILLISECOND);
    }
    recorder.step(Flag.STALLED.when(true), ORIGIN + 400 * MILLISECOND);
    assertThat(events)
        .map(event -> event.split(" ", -1)[1])
        .containsExactly("0ms", "60ms", "101ms", "110ms", "400ms");
  }

  @Test
  void aJumpPastSeveralWaitsRepeatsOnceAndAChangeStartsThemAgain() {
    recorder.step(1, ORIGIN);
    recorder.step(1, ORIGIN + 90_000 * MILLISECOND);
    assertThat(recorder.nextRepeatNanos()).isEqualTo(Long.MAX_VALUE);
    recorder.step(2, ORIGIN + 90_001 * MILLISECOND);
    assertThat(recorder.nextRepeatNanos()).isEqualTo(ORIGIN + 90_101 * MILLISECOND);
    recorder.step(2, ORIGIN + 90_102 * MILLISECOND);
    recorder.repeat(ORIGIN + 90_103 * MILLISECOND);
    assertThat(events)
        .containsExactly("1 0ms 1", "2 90000ms 1", "3 90001ms 2", "4 90102ms 2", "5 90103ms 2");
  }

  /** The deadline is 100 ms, and the relay has 51 ms: its feedback time and one voter scan. */
  @Test
  void v11EachDeadlineAndTheRelaysTimeGetAnEventThoughOtherLinesChange() {
    for (long time = 0; time <= 200; time++) {
      long flags =
          Flag.MARKER.when(true)
              | Flag.RELAY_CLOSED.when(true)
              | Flag.LATCHED.when(time >= 70)
              | Flag.B_TRIPPED.when(time >= 80)
              | Flag.A_TRIPPED.when(time >= 150);
      recorder.step(
          VoterState.of(flags, time < 90 ? 1 : 2, FirstOut.NONE), ORIGIN + time * MILLISECOND);
    }
    assertThat(events)
        .map(event -> event.split(" ", -1)[1])
        .containsExactly("0ms", "70ms", "80ms", "90ms", "101ms", "122ms", "150ms", "191ms");
  }
}
