package org.divmon.internal.board.uplink;

import java.util.BitSet;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.link.AlteredReadings;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/**
 * Carries every scan's readings and answer from the scan thread, as bare numbers, to the thread
 * that sends them. A scan that finds it full is dropped.
 */
final class ScanReadingQueue implements ChannelEventSink {
  private static final int NUMBER = 0;
  private static final int NANOS = 1;
  private static final int STATE = 2;
  private static final int FUNCTIONS = 3;

  /** One megabyte, which a board's heap can spare. */
  private static final int MOST_NUMBERS = 128 * 1024;

  private static final int FEWEST_SCANS = 16;

  private final int functions;
  private final int signals;
  private final int firstCount;
  private final EventRing ring;
  private final long[] writing;
  private final long[] reading;
  private volatile long bootNanos;

  /** Makes room for the scans of this long a time, as far as a board's memory allows. */
  ScanReadingQueue(Rig rig, long spanNanos) {
    functions = rig.trips().size();
    signals = rig.signals().size();
    firstCount = FUNCTIONS + (functions + Long.SIZE - 1) / Long.SIZE;
    writing = new long[firstCount + signals];
    reading = new long[writing.length];
    long scans = Math.min(spanNanos / rig.timing().scanNanos(), MOST_NUMBERS / writing.length);
    ring = new EventRing((int) Math.max(FEWEST_SCANS, scans), writing.length);
  }

  @Override
  public void step(Channel channel, int[] counts, long nowNanos) {
    if (writing[NUMBER] == 0) {
      bootNanos = nowNanos;
    }
    writing[NUMBER]++;
    // A clock that went back must not make the batch unreadable.
    writing[NANOS] = Math.max(writing[NANOS], nowNanos - bootNanos);
    writing[STATE] =
        (channel.tripped() ? NodeEvent.TRIPPED : 0) | (channel.valid() ? NodeEvent.VALID : 0);
    for (int word = FUNCTIONS; word < firstCount; word++) {
      writing[word] = 0;
    }
    for (int index = 0; index < functions; index++) {
      if (channel.functionTripped(index)) {
        writing[FUNCTIONS + index / Long.SIZE] |= 1L << (index % Long.SIZE);
      }
    }
    int[] readings = AlteredReadings.of(channel, counts);
    for (int index = 0; index < signals; index++) {
      writing[firstCount + index] = readings[index];
    }
    ring.offer(writing);
  }

  /** The number of the oldest scan that waits, counted from 1; 0 if none does. */
  long nextNumber() {
    return ring.peek(reading) ? reading[NUMBER] : 0;
  }

  /** The oldest scan, which stays until {@link #remove}. One must be waiting. */
  ChannelScan next() {
    ring.peek(reading);
    int[] counts = new int[signals];
    for (int index = 0; index < signals; index++) {
      counts[index] = (int) reading[firstCount + index];
    }
    BitSet tripped = new BitSet(0);
    for (int index = 0; index < functions; index++) {
      if ((reading[FUNCTIONS + index / Long.SIZE] & (1L << (index % Long.SIZE))) != 0) {
        tripped.set(index);
      }
    }
    return new ChannelScan(
        reading[NANOS],
        counts,
        (reading[STATE] & NodeEvent.TRIPPED) != 0,
        (reading[STATE] & NodeEvent.VALID) != 0,
        tripped);
  }

  void remove() {
    ring.poll(reading);
  }

  /** A time on the scan's clock, as the time since the first scan. There must have been one. */
  long sinceBootNanos(long nowNanos) {
    return nowNanos - bootNanos;
  }

  long lost() {
    return ring.lost();
  }
}
