package org.divmon.internal.common.event;

import org.divmon.internal.common.rig.Channel;

/** Records each change of a channel with its causes and readings. It never blocks or allocates. */
public interface ChannelEventSink {
  /** Looks at the channel after each of its steps, with the counts that it was given. */
  void step(Channel channel, int[] counts, long nowNanos);
}
