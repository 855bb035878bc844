package org.divmon.internal.voter.logic;

import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.voter.logic.VoterInputs.ChannelLines;

/** One channel as the voter sees it: supervised (V2) and perhaps bypassed (V6). */
final class SupervisedChannel {
  private final Timing timing;
  private boolean scanned;
  private boolean lastPulse;
  private boolean lastKey;
  private long pulseNanos;
  private long bypassNanos;
  private boolean alive;
  private boolean pulsedSinceHoldUp;
  private boolean bypassed;
  private boolean clear;

  SupervisedChannel(Timing timing) {
    this.timing = timing;
  }

  void step(ChannelLines lines, boolean otherKey, boolean overdue, long nowNanos) {
    if (scanned && lines.pulse != lastPulse) {
      alive = true;
      pulseNanos = nowNanos;
    }
    alive &= nowNanos - pulseNanos < timing.supervisionNanos();
    pulsedSinceHoldUp = !overdue && (pulsedSinceHoldUp || lines.pulse != lastPulse);
    if (scanned && lines.key && !lastKey) {
      bypassed = true;
      bypassNanos = nowNanos;
    }
    bypassed &= lines.key && !otherKey && nowNanos - bypassNanos < timing.bypassNanos();
    clear = lines.clear;
    lastPulse = lines.pulse;
    lastKey = lines.key;
    scanned = true;
  }

  boolean alive() {
    return alive;
  }

  boolean bypassed() {
    return bypassed;
  }

  boolean votesToTrip() {
    return !clear && !bypassed;
  }

  /** An edge that is first seen after a hold-up may be old, so a reset needs a newer one (V5). */
  boolean failsSupervision(boolean latched) {
    return (!alive || (latched && !pulsedSinceHoldUp)) && !bypassed;
  }
}
