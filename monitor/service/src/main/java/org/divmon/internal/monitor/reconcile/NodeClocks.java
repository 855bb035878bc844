package org.divmon.internal.monitor.reconcile;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Places the nodes' monotonic clocks on the monitor's. A message arrives after it was made, so the
 * quickest one gives the best bound. Nothing here outlasts the monitor's process, as its clock does
 * not.
 */
public final class NodeClocks {
  /** Two crystals differ by less than one part in this many. */
  public static final long DRIFT = 5000;

  /** What may separate the times that two quick messages take to arrive. */
  static final long JITTER_NANOS = 100_000_000L;

  private static final int MOST_BOOTS = 64;
  private static final int STEADY_MESSAGES = 3;
  private static final long APART_NANOS = 400_000_000L;

  private static final class Clock {
    long startNanos;
    long heardNanos;
    boolean steady;

    /** The node's time in a recent heartbeat that came about as quickly as any message has. */
    @Nullable Long quickNanos;

    /** How many messages of any kind have been about as quick. */
    long quickMessages;
  }

  private final Map<String, Clock> clocks = new LinkedHashMap<>();

  /** Takes the time in a message that may have waited in an outbox. */
  public void event(String boot, long nanos, long nowNanos) {
    bound(boot, nanos, nowNanos);
  }

  /**
   * Takes the time in a heartbeat. Two that are well apart and equally quick show that they did not
   * wait in a queue. They may have been delayed alike by chance, so a third message must be as
   * quick.
   */
  public void heartbeat(String boot, long nanos, long nowNanos) {
    Clock clock = bound(boot, nanos, nowNanos);
    if (nowNanos - nanos - clock.startNanos <= JITTER_NANOS) {
      if (clock.quickNanos == null) {
        clock.quickNanos = nanos;
      }
      clock.steady |=
          clock.quickMessages >= STEADY_MESSAGES && nanos - clock.quickNanos >= APART_NANOS;
    }
  }

  /** How long ago, at least, a boot's clock showed this time. */
  public long ageNanos(String boot, long nanos, long nowNanos) {
    Clock clock = clocks.get(boot);
    return clock == null ? 0 : Math.max(0, nowNanos - clock.startNanos - nanos);
  }

  /** Whether heartbeats have placed the clock closely, so that an age is more than a bound. */
  public boolean steady(String boot) {
    Clock clock = clocks.get(boot);
    return clock != null && clock.steady;
  }

  /** The monitor's time at which a boot's clock read 0, at the latest. */
  public @Nullable Long startNanos(String boot) {
    Clock clock = clocks.get(boot);
    return clock == null ? null : clock.startNanos;
  }

  /** What to add to a time of one boot to get the other's, if both messages were quick. */
  public @Nullable Long offsetNanos(String from, String to) {
    Clock one = clocks.get(from);
    Clock other = clocks.get(to);
    return one == null || other == null ? null : one.startNanos - other.startNanos;
  }

  private Clock bound(String boot, long nanos, long nowNanos) {
    Clock known = clocks.remove(boot);
    Clock clock = known == null ? new Clock() : known;
    long startNanos = nowNanos - nanos;
    long quickerNanos =
        known == null ? 0 : clock.startNanos + (nowNanos - clock.heardNanos) / DRIFT - startNanos;
    if (quickerNanos > JITTER_NANOS) {
      clock.steady = false;
      clock.quickNanos = null;
      clock.quickMessages = 0;
    }
    clock.quickMessages += quickerNanos >= -JITTER_NANOS ? 1 : 0;
    clock.startNanos = startNanos + Math.min(0, quickerNanos);
    clock.heardNanos = nowNanos;
    clocks.put(boot, clock);
    VoterRecord.keepNewest(clocks.values(), MOST_BOOTS);
    return clock;
  }
}
