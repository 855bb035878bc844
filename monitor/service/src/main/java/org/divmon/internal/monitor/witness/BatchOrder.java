package org.divmon.internal.monitor.witness;

import java.util.Optional;
import java.util.TreeMap;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingRequest;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the scans of one boot in order and each once, and asks for those that are missing. One
 * that is too late is left out.
 */
final class BatchOrder {
  private static final int MOST_WAITING_SCANS = 20_000;
  private static final long OUTAGE_NANOS = 1_000_000_000L;

  /** Takes the scans. */
  interface OrderedScans {
    /** {@code follows} says that no scan of the boot is missing between the last and this. */
    void accept(ChannelScan scan, boolean follows);
  }

  private record Waiting(ReadingBatch batch, long arrivedNanos) {}

  private final String boot;
  private final long resumedNanos;
  private final OrderedScans next;
  private final TreeMap<Long, Waiting> waiting = new TreeMap<>();
  private int waitingScans;
  private long nextScan = 1;
  private long lastNanos;

  /** When the present gap last shrank from its start. */
  private @Nullable Long filledNanos;

  /** When the present gap was last asked for. */
  private @Nullable Long askedNanos;

  /** When a batch last came that is older than the newest, since the present gap opened. */
  private @Nullable Long answeredNanos;

  /**
   * Starts with no scan.
   *
   * @param resumedNanos until when an earlier run of the monitor had the scans; -1 if it had none
   * @param leadInNanos how much of that time is passed on again
   */
  BatchOrder(String boot, long resumedNanos, long leadInNanos, OrderedScans next) {
    this.boot = boot;
    this.resumedNanos = resumedNanos;
    this.next = next;
    lastNanos = Math.max(-1, resumedNanos - leadInNanos);
  }

  void add(ReadingBatch batch, long nowNanos) {
    if (!waiting.isEmpty()
        && batch.firstScan() >= nextScan
        && batch.firstScan() < waiting.lastKey()) {
      answeredNanos = nowNanos;
      filledNanos = continues(batch) ? Long.valueOf(nowNanos) : filledNanos;
    }
    if (waiting.putIfAbsent(batch.firstScan(), new Waiting(batch, nowNanos)) == null) {
      waitingScans += batch.scans().size();
    }
    step(nowNanos);
  }

  /** Stops waiting for batches that have had their time. */
  void step(long nowNanos) {
    while (!waiting.isEmpty() && (continues(first()) || overdue(nowNanos))) {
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
    if (waiting.isEmpty()) {
      askedNanos = null;
      answeredNanos = null;
    }
  }

  /** Asks for the scans of a gap, and again while none of them comes. */
  Optional<ReadingRequest> request(long nowNanos) {
    if (waiting.isEmpty()
        || recent(askedNanos, nowNanos)
        || (askedNanos != null && recent(answeredNanos, nowNanos))) {
      return Optional.empty();
    }
    askedNanos = nowNanos;
    return Optional.of(new ReadingRequest(boot, lastNanos + 1, waiting.firstKey()));
  }

  /** Whether it waits for scans from before the monitor started, or from an outage. */
  boolean catchingUp() {
    return !waiting.isEmpty()
        && (nextScan == 1 || first().scans().get(0).nanos() - lastNanos > OUTAGE_NANOS);
  }

  private ReadingBatch first() {
    return waiting.firstEntry().getValue().batch();
  }

  private boolean continues(ReadingBatch batch) {
    return batch.firstScan() <= nextScan
        || (nextScan == 1 && batch.scans().get(0).nanos() <= resumedNanos);
  }

  private boolean overdue(long nowNanos) {
    if (waitingScans > MOST_WAITING_SCANS) {
      return true;
    }
    if (recent(filledNanos, nowNanos)) {
      return false;
    }
    if (catchingUp() && !waited(Allowances.RESEND_NANOS, nowNanos)) {
      // An answer that has ended short of the gap's start is all that the channel has kept.
      return answeredNanos != null && !recent(answeredNanos, nowNanos);
    }
    return waited(Allowances.REORDER_NANOS, nowNanos);
  }

  private boolean waited(long nanos, long nowNanos) {
    return waiting.values().stream().anyMatch(it -> nowNanos - it.arrivedNanos() >= nanos);
  }

  private static boolean recent(@Nullable Long nanos, long nowNanos) {
    return nanos != null && nowNanos - nanos < Allowances.REORDER_NANOS;
  }
}
