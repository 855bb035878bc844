package org.divmon.internal.common.link;

import org.divmon.internal.common.rig.Channel;

/** A channel that gives its logic other readings than it was given, as a faulty sensor would. */
public interface AlteredReadings {
  /** What the logic got in the last scan. The next scan overwrites it, and nobody else may. */
  int[] readings();

  /** What a channel's logic got in its last scan, given these counts. It allocates nothing. */
  static int[] of(Channel channel, int[] counts) {
    return channel instanceof AlteredReadings altered ? altered.readings() : counts;
  }
}
