package org.divmon.internal.voter.logic;

import org.divmon.internal.common.event.FirstOut;

/**
 * V1 to V9 and V13 restated as an immutable finite automaton, with countdowns in ticks instead of
 * times.
 *
 * @param last the previous input, or -1 before the first scan
 * @param down the debounced reset line, which follows two equal readings
 */
record VoterModel(
    int last,
    int aLife,
    int bLife,
    int aBypass,
    int bBypass,
    int mismatch,
    boolean fault,
    boolean down,
    FirstOut firstOut,
    int watchdogPhase) {
  static final int A_CLEAR = 1;
  static final int B_CLEAR = 2;
  static final int A_PULSE = 4;
  static final int B_PULSE = 8;
  static final int A_KEY = 16;
  static final int B_KEY = 32;
  static final int RESET = 64;
  static final int CLOSED = 128;
  static final int SUPERVISION = 2;
  static final int BYPASS = 2;
  static final int FEEDBACK = 1;
  static final int HALF_PERIOD = 2;
  static final int FIRST_OUTS = FirstOut.values().length;
  static final VoterModel START = new VoterModel(-1, 0, 0, 0, 0, 0, false, true, FirstOut.START, 0);

  boolean running() {
    return firstOut == FirstOut.NONE;
  }

  boolean watchdog() {
    return running() && watchdogPhase < HALF_PERIOD;
  }

  /** A number of its own for each state, which is much quicker to look up than the record. */
  @SuppressWarnings("EnumOrdinal") // The number lasts only for one search.
  int index() {
    int index = last + 1;
    index = index * (SUPERVISION + 1) + aLife;
    index = index * (SUPERVISION + 1) + bLife;
    index = index * (BYPASS + 1) + aBypass;
    index = index * (BYPASS + 1) + bBypass;
    index = index * (FEEDBACK + 2) + mismatch;
    index = index * 2 + (fault ? 1 : 0);
    index = index * 2 + (down ? 1 : 0);
    index = index * FIRST_OUTS + firstOut.ordinal();
    return index * 2 * HALF_PERIOD + watchdogPhase;
  }

  VoterModel next(int in) {
    int changed = last < 0 ? 0 : in ^ last;
    int rose = changed & in;
    int lifeA = on(changed, A_PULSE) ? SUPERVISION : Math.max(0, aLife - 1);
    int lifeB = on(changed, B_PULSE) ? SUPERVISION : Math.max(0, bLife - 1);
    int keys = in & (A_KEY | B_KEY);
    int bypassA = keys != A_KEY ? 0 : on(rose, A_KEY) ? BYPASS : Math.max(0, aBypass - 1);
    int bypassB = keys != B_KEY ? 0 : on(rose, B_KEY) ? BYPASS : Math.max(0, bBypass - 1);
    int wrong = last < 0 || on(in, CLOSED) == running() ? 0 : Math.min(FEEDBACK + 1, mismatch + 1);

    boolean tripA = bypassA == 0 && !on(in, A_CLEAR);
    boolean tripB = bypassB == 0 && !on(in, B_CLEAR);
    // Each cause outranks those before it.
    FirstOut cause = FirstOut.NONE;
    cause = wrong > FEEDBACK ? FirstOut.RELAY : cause;
    cause = keys == (A_KEY | B_KEY) ? FirstOut.BOTH_KEYS : cause;
    cause = bypassB == 0 && lifeB == 0 ? FirstOut.B_DEAD : cause;
    cause = bypassA == 0 && lifeA == 0 ? FirstOut.A_DEAD : cause;
    cause = tripB ? FirstOut.B : cause;
    cause = tripA ? FirstOut.A : cause;
    cause = tripA && tripB ? FirstOut.A_AND_B : cause;

    boolean nowDown = (last < 0 || on(changed, RESET)) ? down : on(in, RESET);
    boolean trips = running() && cause != FirstOut.NONE;
    boolean resets = !running() && cause == FirstOut.NONE && nowDown && !down && !on(in, CLOSED);
    return new VoterModel(
        in & ~(A_CLEAR | B_CLEAR | CLOSED),
        lifeA,
        lifeB,
        bypassA,
        bypassB,
        trips || resets ? 0 : wrong,
        !resets && (fault || wrong > FEEDBACK),
        nowDown,
        trips ? cause : resets ? FirstOut.NONE : firstOut,
        running() && !trips ? (watchdogPhase + 1) % (2 * HALF_PERIOD) : 0);
  }

  static boolean on(int in, int line) {
    return (in & line) != 0;
  }
}
