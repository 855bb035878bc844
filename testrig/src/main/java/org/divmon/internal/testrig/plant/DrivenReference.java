package org.divmon.internal.testrig.plant;

import java.util.Arrays;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;

/**
 * Runs the reference on the values that the sensors were really given. These differ from the
 * recording after the jump to its first row, and after the plant's process has been held up,
 * because the values then stood still. A rate is then lower or higher than recorded, and a delay
 * ends sooner.
 */
final class DrivenReference {
  /**
   * Says whether a trip is due. The reference looks two scans ahead, and here it gets each scan
   * only as it happens. So "due" means that a trip fell due at least two scans ago and has lasted
   * until now.
   */
  private final Reference confirmed;

  /** Says whether a trip is permitted in the latest scan. */
  private final Reference immediate;

  private final double[] values;
  private final long settlingScans;
  private final long historyScans;
  private long scans;
  private long steadyScans;
  private long distortedScans;

  DrivenReference(Rig rig) {
    confirmed = new Reference(rig);
    immediate = new Reference(rig);
    values = new double[rig.signals().size()];
    settlingScans = Reference.settlingScans(rig);
    historyScans = settlingScans - Reference.scansIn(rig, rig.timing().holdNanos());
  }

  /** Takes the values of one scan. */
  void scan(double[] now) {
    steadyScans = scans++ > 0 && Arrays.equals(now, values) ? steadyScans + 1 : 0;
    System.arraycopy(now, 0, values, 0, values.length);
    confirmed.feed(values);
    immediate.leadIn(values);
    distortedScans--;
  }

  /** Notes scans in which the plant did not run, so that the last values stayed. */
  void heldFor(long missedScans) {
    boolean wasSettled = settled();
    for (long scan = Math.min(missedScans, settlingScans + Reference.LOOK_AHEAD);
        scan > 0;
        scan--) {
      scan(values);
    }
    if (!wasSettled) {
      distortedScans = historyScans;
    }
  }

  /**
   * Whether the values have been steady for so long that no window or delay depends on earlier
   * ones.
   */
  boolean settled() {
    return steadyScans >= historyScans;
  }

  /**
   * Whether a window or a delay may still span a hold-up. If so, the recording does not show when a
   * trip is due.
   */
  boolean distorted() {
    return distortedScans > 0;
  }

  boolean permitted() {
    return immediate.permitted();
  }

  /** Whether a trip has been due for this scan and the two before it. */
  boolean due() {
    return confirmed.due();
  }

  /**
   * Works out when trips stop being permitted if the values stay as they are. It runs the reference
   * ahead of real time, so it must be the last call on this object.
   *
   * @return the scans until no trip is permitted any more; {@link Long#MAX_VALUE} for never
   */
  long scansUntilClear() {
    long clearAfter = immediate.permitted() ? 1 : 0;
    for (long scan = 1; scan <= settlingScans; scan++) {
      immediate.leadIn(values);
      clearAfter = immediate.permitted() ? scan + 1 : clearAfter;
    }
    return immediate.permitted() ? Long.MAX_VALUE : clearAfter;
  }
}
