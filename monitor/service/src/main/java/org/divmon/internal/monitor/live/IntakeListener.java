package org.divmon.internal.monitor.live;

import org.divmon.internal.common.link.Message;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.publish.LiveState;
import org.jspecify.annotations.Nullable;

/** What an {@link Intake} tells the rest of the monitor, on its own thread. None may block. */
public interface IntakeListener {
  /**
   * The journal has committed something new about a rig.
   *
   * @param set the evidence set that grew; null for an alarm
   */
  default void committed(String rig, @Nullable SetKey set) {}

  /** Whether another monitor holds the rig, and acknowledges its events. */
  default boolean onlyLooksAt(String rig) {
    return false;
  }

  /** A node's status has arrived, and is well formed. */
  default void heard(Message status) {}

  /** A rig has new values, or its active alarms have changed. */
  default void state(LiveState state) {}

  /** The monitor's own heartbeat for one rig is due. */
  default void heartbeat(Message status) {}
}
