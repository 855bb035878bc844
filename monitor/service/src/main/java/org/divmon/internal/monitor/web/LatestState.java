package org.divmon.internal.monitor.web;

import java.util.Optional;
import org.divmon.internal.monitor.publish.ActiveAlarms;
import org.divmon.internal.monitor.publish.ChannelValues;
import org.divmon.internal.monitor.publish.LiveState;
import org.jspecify.annotations.Nullable;

/** One rig's newest values and active alarms. Any thread may use it. */
final class LatestState {
  /** Values come twice a second, so older ones are from a monitor that is held up. */
  private static final long FRESH_NANOS = 2_000_000_000L;

  private @Nullable ActiveAlarms alarms;
  private @Nullable ChannelValues values;
  private long valuesNanos;

  synchronized void accept(LiveState state, long nowNanos) {
    if (state instanceof ActiveAlarms newest) {
      alarms = newest;
    } else if (state instanceof ChannelValues newest) {
      values = newest;
      valuesNanos = nowNanos;
    }
  }

  synchronized Optional<ActiveAlarms> alarms() {
    return Optional.ofNullable(alarms);
  }

  /** Empty if they are stale. */
  synchronized Optional<ChannelValues> values(long nowNanos) {
    return Optional.ofNullable(nowNanos - valuesNanos <= FRESH_NANOS ? values : null);
  }
}
