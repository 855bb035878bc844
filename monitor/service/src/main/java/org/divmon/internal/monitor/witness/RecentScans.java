package org.divmon.internal.monitor.witness;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.reference.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Each channel's recent scans: those of the rig's settling time, its deadline and 30 s more. A rig
 * with a very fast scan keeps less, since the memory is limited. One thread uses it.
 */
public final class RecentScans {
  private static final long LEAST_NANOS = 30_000_000_000L;
  private static final long MOST_BYTES = 8_000_000;
  private static final long BYTES_BESIDE_COUNTS = 100;

  /** Says what to add to a time of a channel's boot to get the voter's; null if nothing does. */
  public interface VoterOffsets {
    @Nullable Long offsetNanos(String channelBoot, String voterBoot);
  }

  private record Arrival(String boot, List<ChannelScan> scans, long arrivedNanos) {}

  private static final class Kept {
    final Deque<Arrival> arrivals = new ArrayDeque<>();
    long scans;
  }

  private final NodeClocks clocks;
  private final VoterOffsets offsets;
  private final long keptNanos;
  private final long mostScans;
  private final Map<Side, Kept> sides = new EnumMap<>(Side.class);
  private long askedNanos;

  /** The caller tells the clocks of each batch's time of sending. */
  public RecentScans(Rig rig, NodeClocks clocks, VoterOffsets offsets) {
    this.clocks = clocks;
    this.offsets = offsets;
    keptNanos =
        LEAST_NANOS
            + Reference.settlingScans(rig) * rig.timing().scanNanos()
            + rig.timing().deadlineNanos();
    mostScans = MOST_BYTES / (BYTES_BESIDE_COUNTS + (long) Integer.BYTES * rig.signals().size());
  }

  public void add(Side side, ReadingBatch batch, long nowNanos) {
    Kept kept = kept(side);
    kept.arrivals.add(new Arrival(batch.boot().boot(), batch.scans(), nowNanos));
    kept.scans += batch.scans().size();
    while (kept.arrivals.size() > 1
        && (kept.scans > mostScans
            || nowNanos - kept.arrivals.element().arrivedNanos()
                > Math.max(keptNanos, askedNanos))) {
      kept.scans -= kept.arrivals.remove().scans().size();
    }
  }

  /** Keeps scans for this long, if that is longer than usual, until another time is asked for. */
  public void keepAtLeast(long nanos) {
    askedNanos = nanos;
  }

  /** How long a scan is kept after it has arrived, if the memory allows. */
  public long keptNanos() {
    return keptNanos;
  }

  /**
   * The scans from one time to another, both included, in order and each once. All times are on the
   * monitor's monotonic clock, and are late by the delay of the channel's quickest message.
   */
  public List<ChannelScan> onMonitorClock(Side side, long fromNanos, long toNanos) {
    return between(side, clocks::startNanos, fromNanos, toNanos);
  }

  /** The same on the clock of one boot of the voter; empty if that clock has not been heard. */
  public List<ChannelScan> onVoterClock(Side side, String voterBoot, long fromNanos, long toNanos) {
    return between(side, boot -> offsets.offsetNanos(boot, voterBoot), fromNanos, toNanos);
  }

  /** When a boot of the voter showed a time, on the monitor's clock; null if that is not known. */
  public @Nullable Long monitorNanos(String voterBoot, long voterNanos) {
    Long startNanos = clocks.startNanos(voterBoot);
    return startNanos == null ? null : startNanos + voterNanos;
  }

  private List<ChannelScan> between(
      Side side, Function<String, @Nullable Long> offsetOfBoot, long fromNanos, long toNanos) {
    TreeMap<Long, ChannelScan> found = new TreeMap<>();
    String boot = "";
    Long offsetNanos = null;
    for (Arrival arrival : kept(side).arrivals) {
      if (!arrival.boot().equals(boot)) {
        boot = arrival.boot();
        offsetNanos = offsetOfBoot.apply(boot);
      }
      List<ChannelScan> scans = arrival.scans();
      if (offsetNanos == null || scans.get(scans.size() - 1).nanos() + offsetNanos < fromNanos) {
        continue;
      }
      for (ChannelScan scan : scans) {
        long nanos = scan.nanos() + offsetNanos;
        if (nanos > toNanos) {
          break;
        } else if (nanos >= fromNanos) {
          found.put(nanos, scan.at(nanos));
        }
      }
    }
    return List.copyOf(found.values());
  }

  private Kept kept(Side side) {
    return sides.computeIfAbsent(side, absent -> new Kept());
  }
}
