package org.divmon.internal.monitor.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.TreeMap;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;

/**
 * What the reference makes of evenly spaced values, as it would in a replay that began with them.
 * Scans count from the first value given.
 */
final class DueScans {
  private final BitSet due = new BitSet();
  private final BitSet permitted = new BitSet();
  private final BitSet doubted = new BitSet();
  private final TreeMap<Integer, Integer> functionByRise = new TreeMap<>();
  private final long fromNanos;
  private final long scanNanos;
  private final long rearmScans;
  private final int scans;

  DueScans(Rig rig, SignalValues values, long fromNanos) {
    this.fromNanos = fromNanos;
    scanNanos = rig.timing().scanNanos();
    rearmScans = Reference.scansIn(rig, rig.timing().rearmNanos());
    scans = Math.toIntExact((values.untilNanos() - fromNanos) / scanNanos);
    double[] unknown = new double[rig.signals().size()];
    Arrays.fill(unknown, Double.NaN);
    Reference reference = new Reference(rig);
    for (int scan = -Reference.LOOK_AHEAD; scan < scans; scan++) {
      double[] ahead = values.at(nanos(scan + Reference.LOOK_AHEAD));
      if (reference.feed(ahead == null ? unknown : ahead)) {
        if (reference.due() && (scan == 0 || !due.get(scan - 1))) {
          functionByRise.put(scan, reference.demandClass() - 1);
        }
        due.set(scan, reference.due());
        permitted.set(scan, reference.due() || reference.permitted());
        doubted.set(scan, reference.doubt());
      }
    }
  }

  /** A scan in which a trip fell due, and the index of its function. */
  record DueScan(long nanos, int function, boolean dueFromTheStart) {}

  /** The time at which a trip fell due that is nearest to time 0, and no further than the reach. */
  Optional<DueScan> nearest(long reachNanos) {
    return functionByRise.entrySet().stream()
        .filter(rise -> distanceNanos(rise.getKey()) <= reachNanos)
        .min(Comparator.comparingLong(rise -> distanceNanos(rise.getKey())))
        .map(
            rise -> new DueScan(nanos(rise.getKey()), rise.getValue(), doubted.get(rise.getKey())));
  }

  /** Where the demand before this one's episode (E3) is over; the start if there is none. */
  long afterEarlierDemand(DueScan demand) {
    int first = scan(demand.nanos());
    for (int earlier = first;
        earlier >= 0 && first - earlier <= rearmScans;
        earlier = permitted.previousSetBit(first - 1)) {
      first = earlier;
    }
    int earlierDue = due.previousSetBit(first - 1);
    return earlierDue < 0 ? fromNanos : nanos(permitted.nextClearBit(earlierDue));
  }

  /** Where the demand after this one's episode begins; the end if there is none. */
  long beforeLaterDemand(DueScan demand) {
    int last = scan(demand.nanos());
    for (int later = last;
        later >= 0 && later - last <= rearmScans;
        later = permitted.nextSetBit(last + 1)) {
      last = later;
    }
    int laterDue = due.nextSetBit(last + 1);
    return nanos(laterDue < 0 ? scans : permitted.previousClearBit(laterDue) + 1);
  }

  /** How far time 0 is from the scans in which a trip stays due from this one on. */
  private long distanceNanos(int rise) {
    return Math.max(0, Math.max(nanos(rise), -nanos(due.nextClearBit(rise) - 1)));
  }

  private long nanos(int scan) {
    return fromNanos + scan * scanNanos;
  }

  private int scan(long nanos) {
    return (int) ((nanos - fromNanos) / scanNanos);
  }
}
