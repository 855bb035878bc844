package org.divmon.internal.board.testing;

import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.rig.Channel;

/**
 * A channel whose one tripped function is the one that its first count names, if that is over 0.
 */
public final class EchoChannel implements Channel {
  private final int[] counts;
  private final ChannelEventSink sink;

  public EchoChannel(int signals, ChannelEventSink sink) {
    counts = new int[signals];
    this.sink = sink;
  }

  /** Runs one scan, in which the first signal reads one count and the last another. */
  public void scan(int first, int last, long nowNanos) {
    counts[0] = first;
    counts[counts.length - 1] = last;
    sink.step(this, counts, nowNanos);
  }

  @Override
  public void step(int[] unused, long nowNanos) {}

  @Override
  public boolean tripped() {
    return counts[0] != 0;
  }

  @Override
  public boolean valid() {
    return counts[0] != BAD;
  }

  @Override
  public boolean functionTripped(int index) {
    return counts[0] > 0 && index == counts[0];
  }
}
