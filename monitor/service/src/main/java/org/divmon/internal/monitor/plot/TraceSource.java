package org.divmon.internal.monitor.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.jspecify.annotations.Nullable;

/**
 * The values that a trace's plain columns hold, and the part of them that is the one demand.
 *
 * @param side the channel that read them; null for the true values
 * @param values evenly spaced
 * @param due where the reference finds the demand in them; null if it finds none
 */
record TraceSource(
    @Nullable Side side,
    SignalValues values,
    long fromNanos,
    long untilNanos,
    DueScans.@Nullable DueScan due) {
  /**
   * The true values, or else the witness's readings, or else those of the channel that shows the
   * demand best.
   */
  static TraceSource of(PlottedFinding shown) {
    if (!shown.plant.isEmpty()) {
      return of(shown, null, shown.plant);
    }
    Side witness =
        shown.finding instanceof Dispute dispute ? dispute.dueOn() : shown.capture.witness();
    Side tripped = shown.finding instanceof Disagreement differ ? differ.tripped() : Side.A;
    Timing timing = shown.rig.timing();
    // A channel may be held up for `supervision` before its readings turn bad (T21).
    return Stream.of(Side.values())
        .filter(side -> !shown.capture.scans(side).isEmpty())
        .map(
            side ->
                of(
                    shown,
                    side,
                    SignalValues.read(
                        shown.rig, shown.capture.scans(side), timing.supervisionNanos())))
        .min(
            Comparator.comparing((TraceSource source) -> source.side() != witness)
                .thenComparing(source -> source.due() == null || source.due().dueFromTheStart())
                .thenComparing(source -> source.due() == null)
                .thenComparing(source -> source.unknownScans(shown.rig))
                .thenComparing(source -> source.scansFromTheMarker(timing))
                .thenComparing(source -> source.side() != tripped))
        .orElseThrow();
  }

  private static TraceSource of(PlottedFinding shown, @Nullable Side side, SignalValues recorded) {
    SignalValues values = recorded.evenlySpaced();
    Timing timing = shown.rig.timing();
    long reach = timing.deadlineNanos() + timing.rearmNanos();
    DueScans all = new DueScans(shown.rig, values, values.fromNanos());
    DueScans.DueScan due = all.nearest(reach).orElse(null);
    if (due == null || shown.capture.dueByProgram(shown.finding)) {
      return new TraceSource(side, values, values.fromNanos(), values.untilNanos(), null);
    }
    long from = all.afterEarlierDemand(due);
    // A rate's window may reach back into the demand before, which must then stay.
    boolean same = new DueScans(shown.rig, values, from).nearest(reach).equals(Optional.of(due));
    return new TraceSource(
        side, values, same ? from : values.fromNanos(), all.beforeLaterDemand(due), due);
  }

  /** The scans in which a used signal is bad or missing. */
  long unknownScans(Rig rig) {
    int[] used = IntStream.range(0, rig.signals().size()).filter(rig::uses).toArray();
    return times(rig)
        .mapToObj(values::at)
        .filter(row -> row == null || Arrays.stream(used).anyMatch(at -> Double.isNaN(row[at])))
        .count();
  }

  /** The time of each scan. */
  LongStream times(Rig rig) {
    return LongStream.iterate(
        fromNanos, nanos -> nanos < untilNanos, nanos -> nanos + rig.timing().scanNanos());
  }

  private long scansFromTheMarker(Timing timing) {
    return due == null ? 0 : Math.abs(due.nanos()) / timing.scanNanos();
  }
}
