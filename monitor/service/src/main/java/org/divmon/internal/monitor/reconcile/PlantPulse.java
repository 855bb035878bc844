package org.divmon.internal.monitor.reconcile;

import org.jspecify.annotations.Nullable;

/** A pulse of the marker as the plant made it, and the voter's record of it once that is found. */
final class PlantPulse extends Pulse {
  /** What the plant saw of the trip relay. Journals store these names. */
  enum Relay {
    UNSEEN,
    OPENED,
    CLOSED_AT_DEADLINE,
    STILL_CLOSED
  }

  final long sequence;
  final int demandClass;
  Relay relay = Relay.UNSEEN;
  boolean deadlinePassed;
  @Nullable VoterPulse seen;

  /** How long after the rise the voter surely had not yet seen it. */
  long unseenNanos;

  /** Since when the voter's record has been awaited, on the monitor's clock. It is not saved. */
  @Nullable Long awaitedNanos;

  PlantPulse(String boot, long nanos, long epochMillis, long sequence, int demandClass) {
    super(boot, nanos, epochMillis);
    this.sequence = sequence;
    this.demandClass = demandClass;
  }

  boolean closedAtDeadline() {
    return relay == Relay.CLOSED_AT_DEADLINE || relay == Relay.STILL_CLOSED;
  }

  static PlantPulse read(Words in) {
    PlantPulse pulse =
        new PlantPulse(in.text(), in.number(), in.number(), in.number(), (int) in.number());
    pulse.fallNanos = in.number();
    pulse.relay = Relay.valueOf(in.text());
    pulse.deadlinePassed = in.truth();
    pulse.unseenNanos = in.number();
    return pulse;
  }

  String lines() {
    return Words.line(
            "pulse",
            boot,
            nanos,
            epochMillis,
            sequence,
            demandClass,
            fallNanos,
            relay,
            deadlinePassed,
            unseenNanos)
        + (seen == null ? "" : seen.line("seen"));
  }
}
