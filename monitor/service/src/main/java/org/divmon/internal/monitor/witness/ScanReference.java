package org.divmon.internal.monitor.witness;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.reference.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link Reference} over the scans of one boot of a channel, and fills its record.
 *
 * <p>The reference wants evenly spaced scans, and a live channel's are not. A skipped scan is
 * filled in. A trip is also permitted if it would be with the scans as they ran, since a rate's
 * window counts scans (T6), or with delays two scans shorter, since a delay counts time (T13).
 *
 * <p>After lost scans, a trip that the reference finds due is surely due. But until the rig's
 * settling time has passed it may miss one, so that time is not known.
 */
final class ScanReference implements BatchOrder.OrderedScans {
  /** One evenly spaced scan, which waits until the reference can say whether a trip is due. */
  private record Slot(
      long nanos, boolean ran, boolean received, boolean known, boolean permitted, boolean valid) {}

  private final Rig rig;
  private final ChannelRecord channel;
  private final long scanNanos;
  private final long settlingScans;
  private final long resumedNanos;
  private final long journalNanos;
  private final Reference strict;
  private final Reference generous;
  private final @Nullable Reference asRun;
  private final boolean[] inRate;
  private final Deque<Slot> slots = new ArrayDeque<>();
  private final double[] filled;
  private @Nullable ChannelScan last;
  private long lastSlot;
  private long unsettledScans;
  private @Nullable Slot played;
  private @Nullable DueTrip due;

  /**
   * Carries on where the record ends. Scans that it already has only settle the reference.
   *
   * @param journalNanos the channel's time at which the journal began, if that was in this boot
   */
  ScanReference(Rig rig, ChannelRecord channel, long journalNanos) {
    this.journalNanos = journalNanos;
    resumedNanos = channel.playedNanos;
    this.rig = rig;
    this.channel = channel;
    scanNanos = rig.timing().scanNanos();
    settlingScans = Reference.settlingScans(rig);
    inRate = new boolean[rig.signals().size()];
    filled = new double[inRate.length];
    List<Condition> rates =
        rig.trips().stream()
            .map(TripFunction::condition)
            .filter(it -> it.windowNanos() > 0)
            .toList();
    rates.forEach(rate -> rate.signals().forEach(signal -> inRate[signal] = true));
    Rig quicker = withShorterDelays(rig);
    strict = new Reference(rig);
    generous = new Reference(quicker);
    asRun = rates.isEmpty() ? null : new Reference(quicker);
  }

  @Override
  public void accept(ChannelScan scan, boolean follows) {
    long slot = (scan.nanos() + scanNanos / 2) / scanNanos;
    ChannelScan before = last;
    if (before == null) {
      unsettledScans = follows ? 0 : settlingScans;
    } else if (!follows || scan.nanos() - before.nanos() >= rig.timing().supervisionNanos()) {
      fillUnknown(before, scan, Math.min(settlingScans, Math.max(1, slot - lastSlot - 1)));
    } else {
      fillSkipped(before, scan, slot - lastSlot - 1);
      slot = Math.max(slot, lastSlot + 1);
    }
    if (before != null && follows && before.tripped() != scan.tripped()) {
      channel.addEdge(scan.nanos(), scan.tripped());
    }
    last = scan;
    lastSlot = slot;
    Arrays.setAll(filled, signal -> scan.value(rig, signal));
    if (asRun != null) {
      asRun.leadIn(filled);
    }
    feed(scan.nanos(), true, scan);
  }

  private void fillUnknown(ChannelScan before, ChannelScan after, long scans) {
    Arrays.fill(filled, Double.NaN);
    for (long index = 1; index <= scans; index++) {
      if (asRun != null) {
        asRun.leadIn(filled);
      }
      unsettledScans = settlingScans + 1;
      feed(Math.min(after.nanos(), before.nanos() + index * scanNanos), false, null);
    }
  }

  /** A level holds. A signal of a rate moves evenly, or its change would seem to come at once. */
  private void fillSkipped(ChannelScan before, ChannelScan after, long scans) {
    for (long index = 1; index <= scans; index++) {
      double share = (double) index / (scans + 1);
      for (int signal = 0; signal < filled.length; signal++) {
        double change = after.value(rig, signal) - before.value(rig, signal);
        boolean moves = inRate[signal] && !Double.isNaN(change);
        filled[signal] = before.value(rig, signal) + (moves ? share * change : 0);
      }
      feed(before.nanos() + (long) (share * (after.nanos() - before.nanos())), false, before);
    }
  }

  /** {@code answer} is the scan whose outputs hold; null if it was lost. */
  private void feed(long nanos, boolean ran, @Nullable ChannelScan answer) {
    generous.leadIn(filled);
    boolean permitted = generous.permitted() || (asRun != null && asRun.permitted());
    // Hysteresis can keep up a trip whose cause lay in the lost scans.
    boolean unexplained = answer != null && answer.tripped() && !permitted;
    unsettledScans = Math.max(unexplained && unsettledScans > 0 ? 1 : 0, unsettledScans - 1);
    boolean known = unsettledScans == 0;
    slots.add(
        new Slot(
            nanos,
            ran,
            answer != null,
            known,
            known && permitted,
            answer == null || answer.valid()));
    if (strict.feed(filled)) {
      play(slots.remove());
    }
  }

  private void play(Slot slot) {
    long nanos = slot.nanos();
    if (nanos <= resumedNanos) {
      played = slot;
      DueTrip latest = channel.dues.isEmpty() ? null : channel.dues.get(channel.dues.size() - 1);
      boolean lasts =
          latest != null
              && latest.untilNanos == resumedNanos
              && latest.demandClass == strict.demandClass();
      due = lasts ? latest : null;
      return;
    }
    if (played != null) {
      extend(channel.received, played.received(), played.nanos(), nanos);
      extend(channel.known, played.known(), played.nanos(), nanos);
      extend(channel.permitted, played.permitted(), played.nanos(), nanos);
      extend(channel.invalid, !played.valid(), played.nanos(), nanos);
    }
    played = slot;
    channel.playedNanos = nanos;
    if (due != null) {
      due.untilNanos = nanos;
      due = due.demandClass == strict.demandClass() ? due : null;
    }
    // Nothing shows that a value still held in a skipped scan, so no trip falls due in one.
    if (due == null && strict.due() && slot.ran()) {
      due =
          new DueTrip(channel, nanos, strict.demandClass(), strict.doubt() || nanos < journalNanos);
      channel.dues.add(due);
    }
  }

  private static void extend(Spans spans, boolean held, long fromNanos, long untilNanos) {
    if (held) {
      spans.add(fromNanos, untilNanos);
    }
  }

  private static Rig withShorterDelays(Rig rig) {
    long lessNanos = 2 * rig.timing().scanNanos();
    List<TripFunction> trips =
        rig.trips().stream()
            .map(
                it ->
                    new TripFunction(
                        it.name(),
                        it.condition(),
                        it.permissive(),
                        Math.max(0, it.delayNanos() - lessNanos)))
            .toList();
    return new Rig(rig.name(), rig.timing(), rig.confidence(), rig.signals(), trips);
  }
}
