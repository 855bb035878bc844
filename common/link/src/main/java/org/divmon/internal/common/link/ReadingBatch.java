package org.divmon.internal.common.link;

import java.util.List;

/**
 * Scans that one channel ran one after another. Batches may be lost, late, repeated or out of
 * order.
 *
 * @param firstScan counts the scans that the boot has run, from 1. A gap means lost readings; a
 *     scan that the channel skipped shows only in the times.
 * @param sentNanos the channel's clock when it sent the batch
 * @param scans at least one, with a count for each of the rig's signals
 */
public record ReadingBatch(Boot boot, long firstScan, long sentNanos, List<ChannelScan> scans) {
  public ReadingBatch {
    scans = List.copyOf(scans);
  }
}
