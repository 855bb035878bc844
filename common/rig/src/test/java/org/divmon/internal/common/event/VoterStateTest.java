package org.divmon.internal.common.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outboxes and journals store these numbers, so they must never change. */
class VoterStateTest {
  @ParameterizedTest
  @CsvSource({
    "A_TRIPPED, 0x1",
    "A_ALIVE, 0x2",
    "A_VALID, 0x4",
    "A_BYPASSED, 0x8",
    "B_TRIPPED, 0x10",
    "B_ALIVE, 0x20",
    "B_VALID, 0x40",
    "B_BYPASSED, 0x80",
    "LATCHED, 0x100",
    "RELAY_CLOSED, 0x200",
    "RELAY_FAULT, 0x400",
    "MARKER, 0x800",
    "PERMIT, 0x1000",
    "PERMIT_WIRED, 0x2000",
    "DOUBT, 0x4000",
    "STALLED, 0x8000"
  })
  void eachFlagKeepsItsBit(Flag flag, long bit) {
    assertThat(flag.when(true)).isEqualTo(bit);
    assertThat(flag.when(false)).isZero();
    assertThat(new VoterEvent("boot", 1, 0, bit).has(flag)).isTrue();
    assertThat(new VoterEvent("boot", 1, 0, ~bit).has(flag)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, 0",
    "START, 1",
    "A, 2",
    "B, 3",
    "A_AND_B, 4",
    "A_DEAD, 5",
    "B_DEAD, 6",
    "BOTH_KEYS, 7",
    "RELAY, 8",
    "CLOCK, 9"
  })
  void eachFirstOutKeepsItsCodeAboveTheClassAndTheFlags(FirstOut firstOut, long code) {
    long state = code << 48 | 0x03e8_0000_8001L;
    assertThat(VoterState.of(0x8001, 1000, firstOut)).isEqualTo(state);
    assertThat(VoterState.firstOut(state)).isEqualTo(firstOut);
    assertThat(VoterState.demandClass(state)).isEqualTo(1000);
  }

  @Test
  void anUnknownFirstOutIsRefused() {
    assertThatThrownBy(() -> VoterState.firstOut(200L << 48))
        .hasMessage("no first-out has code 200");
  }

  @Test
  void anEventIsNamedByItsBootAndSequence() {
    assertThat(new VoterEvent("boot", 7, 5, 0).id()).isEqualTo("boot:7");
  }
}
