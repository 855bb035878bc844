package org.divmon.internal.testrig.simulation;

import static org.divmon.internal.testrig.simulation.Truth.BYPASS;
import static org.divmon.internal.testrig.simulation.Truth.FEEDBACK;
import static org.divmon.internal.testrig.simulation.Truth.HOLD;
import static org.divmon.internal.testrig.simulation.Truth.RELAY_TRAVEL;
import static org.divmon.internal.testrig.simulation.Truth.SCAN;
import static org.divmon.internal.testrig.simulation.Truth.SUPERVISION;
import static org.divmon.internal.testrig.simulation.Truth.WATCHDOG;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Checks each tick against the voter's requirements, from the wires alone. Since the relay must
 * follow from those exactly, no fault of the network or a disk can cause or prevent a trip.
 */
final class SafetyRules {
  private static final int NEVER = -1_000_000;

  private final Scenario scenario;
  private final Truth truth;
  private final Tally tally;
  private final Map<Fact.Of, Integer> pulseSeen = new EnumMap<>(Fact.Of.class);
  private final Map<Fact.Of, Integer> keyTurned = new EnumMap<>(Fact.Of.class);
  private int lastScan;
  private int lastHoldUp = NEVER;
  private int relayAgreed;
  private int watchdogRose;
  private boolean resetDown;
  private int lastReset = NEVER;
  private int lastPowered = NEVER;

  SafetyRules(Scenario scenario, Tally tally) {
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.tally = tally;
  }

  void check(int tick) {
    if (truth.at(Fact.VOTER_SCANNED, tick)) {
      boolean booted = truth.at(Fact.VOTER_BOOTED, tick);
      lastHoldUp = !booted && (tick - lastScan >= HOLD || unfed(tick)) ? tick : lastHoldUp;
      for (Fact.Of channel : Fact.Of.values()) {
        watch(channel, tick, booted);
      }
      checkVote(tick, booted);
      lastScan = tick;
    }
    if (truth.at(Fact.PLANT_POWERED, tick)) {
      checkThatThePlantMayRun(tick);
      checkThatPowerReturnsOnlyByAReset(tick);
      lastPowered = tick;
    }
  }

  private void watch(Fact.Of channel, int tick, boolean booted) {
    if (booted) {
      pulseSeen.put(channel, NEVER);
      keyTurned.put(channel, NEVER);
    } else {
      if (truth.at(channel.pulse, tick) != truth.at(channel.pulse, lastScan)) {
        pulseSeen.put(channel, tick);
      }
      if (!truth.at(channel.key, tick) || truth.at(channel.other().key, tick)) {
        keyTurned.put(channel, NEVER);
      } else if (!truth.at(channel.key, lastScan)) {
        keyTurned.put(channel, tick);
      }
    }
    truth.set(channel.silent, tick, tick - pulseSeen.get(channel) >= SUPERVISION);
    truth.set(channel.masked, tick, tick - keyTurned.get(channel) < BYPASS);
  }

  private void checkVote(int tick, boolean booted) {
    boolean was = !booted && truth.at(Fact.COIL, lastScan);
    boolean is = truth.at(Fact.COIL, tick);
    boolean closed = truth.at(Fact.RELAY_CLOSED, tick);
    relayAgreed = booted || closed == was ? tick : relayAgreed;
    String cause = cause(tick, booted);
    boolean pressed = resetPressed(tick, booted);
    if (cause != null) {
      require(!is, tick, "the relay is energised in spite of " + cause);
      if (was) {
        tally.add("trip on " + cause);
      }
    } else if (was) {
      require(is, tick, "the voter trips with no cause");
    } else {
      require(
          is == (pressed && !closed && pulsedSinceHoldUp(tick)),
          tick,
          "V3, V5, V13: only a press resets, with the relay open");
    }
    relayAgreed = is != was ? tick : relayAgreed;
    require(is || !truth.at(Fact.WATCHDOG, tick), tick, "V9: the watchdog is fed while tripped");
    lastReset = is && !was ? tick : lastReset;
    if (truth.at(Fact.WATCHDOG, tick) && !truth.at(Fact.WATCHDOG, lastScan)) {
      watchdogRose = tick;
    }
  }

  private boolean pulsedSinceHoldUp(int tick) {
    return Stream.of(Fact.Of.values())
        .allMatch(it -> truth.at(it.masked, tick) || pulseSeen.get(it) > lastHoldUp);
  }

  /** At this rig's times, the reset line counts once two scans in a row have read it alike. */
  private boolean resetPressed(int tick, boolean booted) {
    boolean wasDown = resetDown;
    boolean line = truth.at(Fact.RESET, tick);
    resetDown = booted || (line == truth.at(Fact.RESET, lastScan) ? line : resetDown);
    return resetDown && !wasDown;
  }

  /**
   * A reset needs a relay's travel to take effect. The exception is a trip relay that moves by
   * itself: no voter can stop a mended coil from closing it within the feedback time.
   */
  private void checkThatPowerReturnsOnlyByAReset(int tick) {
    boolean coilMended = truth.at(Fact.COIL_CUT, tick - RELAY_TRAVEL - 1);
    require(
        lastPowered == tick - 1 || lastReset >= lastPowered - RELAY_TRAVEL || coilMended,
        tick,
        "the plant is powered again without a reset");
  }

  private String cause(int tick, boolean booted) {
    if (booted) {
      return "a restart (V3)";
    }
    for (Fact.Of channel : Fact.Of.values()) {
      if (!truth.at(channel.masked, tick) && !truth.at(channel.clear, tick)) {
        return "a trip line (V1)";
      }
      if (!truth.at(channel.masked, tick) && truth.at(channel.silent, tick)) {
        return "supervision (V2)";
      }
    }
    if (truth.at(Fact.A_KEY, tick) && truth.at(Fact.B_KEY, tick)) {
      return "both keys (V7)";
    }
    if (tick - relayAgreed > FEEDBACK) {
      return "feedback (V8)";
    }
    if (tick - lastScan >= HOLD) {
      return "a stall (V10)";
    }
    return unfed(tick) ? "an unfed watchdog (V10)" : null;
  }

  private boolean unfed(int tick) {
    return truth.at(Fact.COIL, lastScan) && 4 * (tick - watchdogRose) >= 3 * WATCHDOG;
  }

  /**
   * Checks the whole path from sensor to plant, whatever state the voter and the trip relay are in.
   */
  private void checkThatThePlantMayRun(int tick) {
    int slowest = tick - WATCHDOG - SUPERVISION;
    require(
        truth.ever(Fact.VOTER_SCANNED, tick - WATCHDOG, tick + 1),
        tick,
        "the plant runs with no voter");
    require(
        truth.ever(Fact.COIL, tick - WATCHDOG, tick + 1), tick, "the plant runs on a welded relay");
    int quickest = tick - SCAN - RELAY_TRAVEL - 1;
    boolean outputWorks =
        truth.always(Fact.VOTER_SCANNED, quickest, tick)
            && !truth.ever(Fact.WELDED, quickest, tick + 1);
    for (Fact.Of channel : Fact.Of.values()) {
      if (!truth.ever(channel.scanned, slowest - SUPERVISION, tick + 1)) {
        require(
            truth.ever(channel.key, slowest, tick + 1), tick, "the plant runs with a dead channel");
      }
      if (outputWorks
          && !truth.ever(channel.key, quickest, tick + 1)
          && truth.ever(channel.scanned, quickest, quickest + SCAN)) {
        boolean cause = true;
        for (int then = quickest; then <= tick && cause; then++) {
          cause = scenario.visible(channel, then) || truth.at(channel.badReading, then);
        }
        require(!cause, tick, "the plant runs through a demand or a bad reading of " + channel);
      }
    }
  }

  private static void require(boolean holds, int tick, String rule) {
    if (!holds) {
      throw new AssertionError("tick " + tick + ": " + rule);
    }
  }
}
