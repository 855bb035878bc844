package org.divmon.internal.monitor.witness;

import java.util.ArrayList;
import java.util.List;

/** What one channel's readings say at each time of the voter, for as long as the offsets hold. */
final class PlacedReadings {
  private final List<Spans.Shifted> known = new ArrayList<>();
  private final List<Spans.Shifted> permitted = new ArrayList<>();
  private final List<Spans.Shifted> perhapsPermitted = new ArrayList<>();
  private final List<Spans.Shifted> perhapsInvalid = new ArrayList<>();

  /** Adds one of the channel's boots. */
  void add(ChannelRecord channel, ClockOffset offset, Allowances allow) {
    long earliest = offset.leastNanos() - allow.leadNanos();
    long likely = offset.likelyNanos();
    known.add(new Spans.Shifted(channel.known, offset.mostNanos(), earliest));
    permitted.add(new Spans.Shifted(channel.permitted, likely - allow.wireNanos(), likely));
    perhapsPermitted.add(new Spans.Shifted(channel.permitted, earliest, offset.mostNanos()));
    perhapsInvalid.add(
        new Spans.Shifted(
            channel.invalid, offset.leastNanos(), offset.mostNanos() + allow.leadNanos()));
  }

  /** Whether the readings of this time are surely there. */
  boolean known(long nanos) {
    return any(known, nanos);
  }

  /** Whether a trip is permitted, by the likely offset. */
  boolean permitted(long nanos) {
    return any(permitted, nanos);
  }

  /** Whether a trip is permitted by any possible offset, or is about to be. */
  boolean perhapsPermitted(long nanos) {
    return any(perhapsPermitted, nanos);
  }

  boolean perhapsInvalid(long nanos) {
    return any(perhapsInvalid, nanos);
  }

  long nextChangeNanos(long nanos) {
    long next = Long.MAX_VALUE;
    for (List<Spans.Shifted> boots : List.of(known, permitted, perhapsPermitted, perhapsInvalid)) {
      for (Spans.Shifted spans : boots) {
        next = Math.min(next, spans.nextChangeNanos(nanos));
      }
    }
    return next;
  }

  private static boolean any(List<Spans.Shifted> boots, long nanos) {
    for (Spans.Shifted spans : boots) {
      if (spans.holds(nanos)) {
        return true;
      }
    }
    return false;
  }
}
