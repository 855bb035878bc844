package org.divmon.internal.testrig.wires;

import org.divmon.internal.common.rig.Timing;

/** The trip relay, and the external watchdog relay whose contact is in series with it. */
public final class Relays {
  private static final long TRAVEL_NANOS = 5_000_000;

  private final Wire coil;
  private final Wire pulse;
  private final Wire weld;
  private final long travelNanos;
  private final long watchdogNanos;

  Relays(Timing timing, Wire coil, Wire pulse, Wire weld) {
    this.coil = coil;
    this.pulse = pulse;
    this.weld = weld;
    travelNanos = Math.min(TRAVEL_NANOS, timing.feedbackNanos() / 4);
    watchdogNanos = timing.watchdogNanos();
  }

  /** The trip relay's contact, which the feedback line shows. It lags the coil by 5 ms. */
  public boolean tripRelayClosed() {
    boolean energised = coil.energised();
    boolean moving = coil.changedWithin(travelNanos);
    return weld.energised() || (!coil.isCut() && energised != moving);
  }

  /** Closed for the {@code watchdog} time after each rising edge of the voter's pulse. */
  public boolean watchdogRelayClosed() {
    return !pulse.isCut() && pulse.roseWithin(watchdogNanos);
  }

  /** Whether both contacts are closed, so that the plant may run. */
  public boolean plantPowered() {
    return tripRelayClosed() && watchdogRelayClosed();
  }

  /** Welds the trip relay's contact shut, or replaces the relay. */
  public void weld(boolean welded) {
    weld.set(welded);
  }
}
