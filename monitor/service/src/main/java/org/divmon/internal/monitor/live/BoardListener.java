package org.divmon.internal.monitor.live;

import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.ReadingBatch;

/**
 * A part of the monitor that follows one rig's boards. All calls come on the intake's thread,
 * within the journal's open transaction. {@code nowNanos} is the monitor's monotonic clock.
 */
interface BoardListener {
  /** Takes a batch as it arrives, from a channel with the rig file's trip settings. */
  default void readings(Side side, ReadingBatch batch, long nowNanos) {}

  /** Takes each new event of the voter, in order. It may have waited long in an outbox. */
  default void voterEvent(NodeEvent event, long nowNanos) {}

  /** Takes each event as the judge saw it, marker and all, before its findings are stored. */
  default void judgedEvent(VoterEvent event, long nowNanos) {}

  /** Takes a node's heartbeat, unless it is a retained one. */
  default void heartbeat(Node node, Payload status, long nowNanos) {}

  /** Lets time pass, about ten times a second. */
  default void step(long nowNanos) {}

  /** Stores what is under way, because the monitor is stopping. */
  default void stop() {}
}
