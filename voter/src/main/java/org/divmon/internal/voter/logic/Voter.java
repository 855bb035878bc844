package org.divmon.internal.voter.logic;

import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.voter.logic.VoterInputs.ChannelLines;

/** The 1-out-of-2 vote with its latch. One thread uses it, and a step allocates nothing. */
public final class Voter {
  private final Timing timing;
  private final SupervisedChannel a;
  private final SupervisedChannel b;
  private final long debounceNanos;
  private FirstOut firstOut = FirstOut.START;
  private boolean scanned;
  private long lastNanos;
  private boolean lastReset = true;
  private boolean resetDown = true;
  private long resetChangedNanos;
  private long agreedNanos;
  private boolean relayFault;
  private boolean watchdog;
  private long toggledNanos;
  private long fedNanos;
  private long state;

  public Voter(Timing timing) {
    this.timing = timing;
    a = new SupervisedChannel(timing);
    b = new SupervisedChannel(timing);
    // The readings must fit in a plant's press of half a scan, and well within one by hand (V13).
    long readings = Math.min(timing.scanNanos() / 2, 20_000_000) / timing.voterScanNanos();
    debounceNanos = Math.max(1, readings - 1) * timing.voterScanNanos();
  }

  public void step(VoterInputs in, long nowNanos) {
    boolean timeLost = in.overdue || nowNanos - lastNanos < 0;
    boolean wasEnergised = relayEnergised();
    a.step(in.a, in.b.key, in.overdue, nowNanos);
    b.step(in.b, in.a.key, in.overdue, nowNanos);
    if (!scanned || in.relayClosed == wasEnergised) {
      agreedNanos = nowNanos;
    }
    boolean relayStuck = nowNanos - agreedNanos > timing.feedbackNanos();
    relayFault |= relayStuck;

    FirstOut cause = cause(in, relayStuck, timeLost);
    boolean resetPressed = completesPress(in.reset, nowNanos);
    if (wasEnergised) {
      firstOut = cause;
    } else if (resetPressed && cause == FirstOut.NONE && !in.relayClosed) {
      firstOut = FirstOut.NONE;
      relayFault = false;
    }
    if (relayEnergised() != wasEnergised) {
      agreedNanos = nowNanos;
    }
    pulseWatchdog(wasEnergised, nowNanos);
    state = VoterState.of(flags(in), in.demandClass, firstOut);
    lastReset = in.reset;
    lastNanos = nowNanos;
    scanned = true;
  }

  /** The trip relay's command: energised lets the plant run. */
  public boolean relayEnergised() {
    return firstOut == FirstOut.NONE;
  }

  /** The level of the line to the external watchdog relay (V9). */
  public boolean watchdog() {
    return watchdog;
  }

  /** The time since the step that last raised the watchdog line, or 0 while tripped (V10). */
  public long unfedNanos(long nowNanos) {
    return relayEnergised() ? nowNanos - fedNanos : 0;
  }

  /** Whether the reset line has changed, but not yet for long enough to count (V13). */
  public boolean resetSettling() {
    return lastReset != resetDown;
  }

  /** The last step's {@link VoterState}. */
  public long state() {
    return state;
  }

  private FirstOut cause(VoterInputs in, boolean relayStuck, boolean timeLost) {
    if (a.votesToTrip()) {
      return b.votesToTrip() ? FirstOut.A_AND_B : FirstOut.A;
    }
    if (b.votesToTrip()) {
      return FirstOut.B;
    }
    if (a.failsSupervision(!relayEnergised())) {
      return FirstOut.A_DEAD;
    }
    if (b.failsSupervision(!relayEnergised())) {
      return FirstOut.B_DEAD;
    }
    if (in.a.key && in.b.key) {
      return FirstOut.BOTH_KEYS;
    }
    if (relayStuck) {
      return FirstOut.RELAY;
    }
    return timeLost ? FirstOut.CLOCK : FirstOut.NONE;
  }

  private boolean completesPress(boolean reset, long nowNanos) {
    boolean wasDown = resetDown;
    resetChangedNanos = reset == lastReset ? resetChangedNanos : nowNanos;
    resetDown = nowNanos - resetChangedNanos >= debounceNanos ? reset : wasDown;
    return resetDown && !wasDown;
  }

  private void pulseWatchdog(boolean wasEnergised, long nowNanos) {
    long halfPeriodNanos = Math.min(timing.scanNanos(), timing.watchdogNanos() / 8);
    boolean cannotWait = nowNanos - toggledNanos > halfPeriodNanos - timing.voterScanNanos();
    if (!relayEnergised()) {
      watchdog = false;
    } else if (!wasEnergised || cannotWait) {
      watchdog = !watchdog;
      toggledNanos = nowNanos;
      fedNanos = watchdog ? nowNanos : fedNanos;
    }
  }

  private long flags(VoterInputs in) {
    return flags(Side.A, a, in.a)
        | flags(Side.B, b, in.b)
        | Flag.LATCHED.when(!relayEnergised())
        | Flag.RELAY_CLOSED.when(in.relayClosed)
        | Flag.RELAY_FAULT.when(relayFault)
        | Flag.MARKER.when(in.marker)
        | Flag.PERMIT.when(in.permit)
        | Flag.PERMIT_WIRED.when(in.permitWired)
        | Flag.DOUBT.when(in.doubt)
        | Flag.STALLED.when(in.stalled);
  }

  private static long flags(Side side, SupervisedChannel channel, ChannelLines lines) {
    return side.tripped.when(!lines.clear)
        | side.alive.when(channel.alive())
        | side.valid.when(lines.valid)
        | side.bypassed.when(channel.bypassed());
  }
}
