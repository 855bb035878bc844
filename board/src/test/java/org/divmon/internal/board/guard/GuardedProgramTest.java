package org.divmon.internal.board.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.board.program.ProgramProcess.LATE;
import static org.divmon.internal.board.program.ProgramProcess.TRIPPED;
import static org.divmon.internal.board.program.ProgramProcess.VALID;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

/** The default times: a scan of 10 ms, and 100 ms each for the hold and for supervision. */
class GuardedProgramTest implements GuardedProgram.RoundTrip {
  private static final long MS = 1_000_000;
  private static final Timing TIMING =
      RigFile.parse("name = 'r'\nsignal.s.kind = 'contact'\ntrip.t = { signal = 's', open = true }")
          .rig()
          .timing();

  private final List<String> asked = new ArrayList<>();
  private final GuardedProgram channel = new GuardedProgram(TIMING, this, () -> this.now);

  /** The clock wraps round in every test. */
  private long now = Long.MAX_VALUE - 55 * MS;

  private long takesNanos;
  private int answer = VALID;
  private RuntimeException fault;

  @Test
  void t26StartsTrippedAndStaysSoForTheHoldWhateverTheProgramSays() {
    assertThat(state()).isEqualTo("tripped, not valid");
    for (int scan = 0; scan < 10; scan++) {
      assertThat(scan(10 * MS)).isEqualTo("tripped, not valid");
    }
    assertThat(scan(10 * MS)).isEqualTo("clear, valid");
  }

  @Test
  void t26AsksFromTimeZeroAndWaitsForSupervisionLessAScan() {
    scan(10 * MS);
    scan(12 * MS);
    assertThat(asked).containsExactly("0 ms, within 10000 ms", "12 ms, within 90 ms");
  }

  @Test
  void t26FollowsEachAnswerAndNamesNoFunction() {
    clear();
    answer = TRIPPED | VALID;
    assertThat(scan(10 * MS)).isEqualTo("tripped, valid");
    assertThat(channel.functionTripped(0)).isFalse();
    answer = TRIPPED;
    assertThat(scan(10 * MS)).isEqualTo("tripped, not valid");
    answer = VALID;
    assertThat(scan(10 * MS)).isEqualTo("clear, valid");
  }

  @Test
  void t26AFaultTripsInItsScanAndEndsTheNextThoughTheProgramWouldAnswer() {
    clear();
    RuntimeException garbled = new IllegalStateException("garbled");
    fault = garbled;
    assertThat(scan(10 * MS)).isEqualTo("tripped, not valid");
    fault = null;
    asked.clear();
    assertThatThrownBy(() -> scan(10 * MS)).isSameAs(garbled);
    assertThatThrownBy(() -> scan(10 * MS)).isSameAs(garbled);
    assertThat(asked).isEmpty();
    assertThat(state()).isEqualTo("tripped, not valid");
  }

  @Test
  void t26AnotherThreadCanStopIt() {
    clear();
    RuntimeException edited = new IllegalStateException("edited");
    channel.fail(edited);
    assertThatThrownBy(() -> scan(10 * MS)).isSameAs(edited);
    assertThat(state()).isEqualTo("tripped, not valid");
  }

  @Test
  void t26AStaleAnswerNeverClears() {
    clear();
    takesNanos = 90 * MS;
    assertThat(scan(10 * MS)).isEqualTo("clear, valid");
    takesNanos = 90 * MS + 1;
    assertThat(scan(1)).isEqualTo("tripped, not valid");
    takesNanos = 0;
    assertThat(scan(9 * MS)).isEqualTo("tripped, not valid");
    assertThat(scan(10 * MS)).isEqualTo("clear, valid");
  }

  @Test
  void t26ALateAnswerTripsIsDroppedAndIsFollowedByTheHold() {
    clear();
    for (int round = 0; round < 4; round++) {
      asked.clear();
      beLate();
      assertThat(asked).hasSize(2);
      assertThat(asked.get(1)).isEqualTo("owed " + asked.get(0).replace("within 90", "within 400"));
      assertThat(scan(89 * MS)).isEqualTo("tripped, not valid");
      assertThat(scan(11 * MS - 1)).isEqualTo("tripped, not valid");
      assertThat(scan(1)).isEqualTo("clear, valid");
    }
  }

  @Test
  void t26AnAnswerThatNeverComesEndsIt() {
    clear();
    answer = LATE;
    scan(10 * MS);
    fault = new IllegalStateException("hung");
    assertThat(scan(10 * MS)).isEqualTo("tripped, not valid");
    assertThatThrownBy(() -> scan(10 * MS)).isSameAs(fault);
  }

  @Test
  void t26TheThirdLateAnswerWithoutARecoveryEndsIt() {
    clear();
    beLate();
    scan(10 * MS);
    beLate();
    beLate();
    assertThatThrownBy(() -> scan(10 * MS)).hasMessageContaining("later than its limit of 90ms");
  }

  @Test
  void t21AndT26ABoardThatWasHeldUpTripsThoughItsProgramIgnoresBadReadings() {
    clear();
    assertThat(scan(100 * MS - 1)).isEqualTo("clear, valid");
    assertThat(scan(100 * MS)).isEqualTo("tripped, not valid");
  }

  private void beLate() {
    answer = LATE;
    assertThat(scan(10 * MS)).isEqualTo("tripped, not valid");
    answer = VALID;
    assertThat(scan(10 * MS)).isEqualTo("tripped, not valid");
  }

  private void clear() {
    for (int scan = 0; scan <= 10; scan++) {
      scan(10 * MS);
    }
    assertThat(state()).isEqualTo("clear, valid");
  }

  private String scan(long afterNanos) {
    now += afterNanos;
    channel.step(new int[] {1}, now);
    return state();
  }

  private String state() {
    return (channel.tripped() ? "tripped" : "clear")
        + (channel.valid() ? ", valid" : ", not valid");
  }

  @Override
  public int answer(long nanos, long limitNanos) {
    asked.add("owed " + nanos / MS + " ms, within " + limitNanos / MS + " ms");
    if (fault != null) {
      throw fault;
    }
    return VALID;
  }

  @Override
  public int tryAsk(long nanos, int[] counts, long limitNanos) {
    asked.add(nanos / MS + " ms, within " + limitNanos / MS + " ms");
    now += takesNanos;
    if (fault != null) {
      throw fault;
    }
    return answer;
  }
}
