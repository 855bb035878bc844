package org.divmon.internal.monitor.witness;

import java.util.TreeMap;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.ReadingBatch;

/** Passes on the scans of one boot in order and each once. One that is too late is left out. */
final class BatchOrder {
  private static final int MOST_WAITING_SCANS = 20_000;

  /** Takes the scans. */
  interface OrderedScans {
    /** {@code follows} says that no scan of the boot is missing between the last and this. */
    void accept(ChannelScan scan, boolean follows);
  }

  private record Waiting(ReadingBatch batch, long arrivedNanos) {}

  private final OrderedScans next;
  private final TreeMap<Long, Waiting> waiting = new TreeMap<>();
  private int waitingScans;
  private long nextScan = 1;
  private long lastNanos;

  /** Scans up to the given time are taken as repeats. */
  BatchOrder(long lastNanos, OrderedScans next) {
    this.lastNanos = lastNanos;
    this.next = next;
  }

  void add(ReadingBatch batch, long nowNanos) {
    if (waiting.putIfAbsent(batch.firstScan(), new Waiting(batch, nowNanos)) == null) {
      waitingScans += batch.scans().size();
    }
    step(nowNanos);
  }

  /** Stops waiting for batches that have had their time. */
  void step(long nowNanos) {
    while (!waiting.isEmpty() && (waiting.firstKey() <= nextScan || overdue(nowNanos))) {
      ReadingBatch batch = waiting.pollFirstEntry().getValue().batch();
      waitingScans -= batch.scans().size();
      long number = batch.firstScan();
      for (ChannelScan scan : batch.scans()) {
        if (number >= nextScan && scan.nanos() > lastNanos) {
          next.accept(scan, number == nextScan);
          nextScan = number + 1;
          lastNanos = scan.nanos();
        }
        number++;
      }
    }
  }

  private boolean overdue(long nowNanos) {
    return waitingScans > MOST_WAITING_SCANS
        || waiting.values().stream()
            .anyMatch(it -> nowNanos - it.arrivedNanos() >= Allowances.REORDER_NANOS);
  }
}
