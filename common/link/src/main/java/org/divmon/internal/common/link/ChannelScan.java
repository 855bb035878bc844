package org.divmon.internal.common.link;

import java.util.BitSet;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;

/**
 * What a channel's logic read in one scan, and what it answered. Nobody may change its parts.
 *
 * @param nanos since the boot's first scan, on the channel's clock, as in its events
 * @param counts one for each of the rig's signals; -1 for a bad reading
 * @param functions the indexes of the trip functions that were tripped
 */
@SuppressWarnings("ArrayRecordComponent") // Scans are many, and are never compared.
public record ChannelScan(
    long nanos, int[] counts, boolean tripped, boolean valid, BitSet functions) {
  /** The same scan, on another clock. */
  public ChannelScan at(long otherNanos) {
    return new ChannelScan(otherNanos, counts, tripped, valid, functions);
  }

  /** A reading in its signal's unit; NaN for a bad one. */
  public double value(Rig rig, int signal) {
    Signal read = rig.signals().get(signal);
    return counts[signal] == Channel.BAD ? Double.NaN : read.low() + counts[signal] * read.step();
  }
}
