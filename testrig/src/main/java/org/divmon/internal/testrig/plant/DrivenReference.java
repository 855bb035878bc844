package org.divmon.internal.testrig.plant;

import java.util.Arrays;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;

/**
 * The reference's reading of what the sensors have really been given. That differs from the
 * recording after a jump to its first row, and after the plant has been held up, when values stood
 * still: a rate is then lower or higher than recorded, and a delay ends sooner.
 */
final class DrivenReference {
  /** Fed as it happens, so what it says of a due trip is two scans old, and holds until now. */
  private final Reference past;

  private final Reference present;
  private final double[] values;
  private final long settlingScans;
  private final long memoryScans;
  private long scans;
  private long steadyScans;
  private long distortedScans;

  DrivenReference(Rig rig) {
    past = new Reference(rig);
    present = new Reference(rig);
    values = new double[rig.signals().size()];
    settlingScans = Reference.settlingScans(rig);
    memoryScans = settlingScans - Reference.scansIn(rig, rig.timing().holdNanos());
  }

  /** Takes the values of one scan. */
  void scan(double[] now) {
    steadyScans = scans++ > 0 && Arrays.equals(now, values) ? steadyScans + 1 : 0;
    System.arraycopy(now, 0, values, 0, values.length);
    past.feed(values);
    present.leadIn(values);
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
      distortedScans = memoryScans;
    }
  }

  /** Whether no window or delay remembers any other values than the present ones. */
  boolean settled() {
    return steadyScans >= memoryScans;
  }

  /** Whether a window or a delay may remember a hold-up, so that the recording is no guide. */
  boolean distorted() {
    return distortedScans > 0;
  }

  boolean permitted() {
    return present.permitted();
  }

  /** Whether a trip has been due for this scan and the two before it. */
  boolean due() {
    return past.due();
  }

  /**
   * Plays the present values on, in no time, so this must be the last call.
   *
   * @return the scans until no trip is permitted any more; {@link Long#MAX_VALUE} for never
   */
  long scansUntilClear() {
    long clearAfter = present.permitted() ? 1 : 0;
    for (long scan = 1; scan <= settlingScans; scan++) {
      present.leadIn(values);
      clearAfter = present.permitted() ? scan + 1 : clearAfter;
    }
    return present.permitted() ? Long.MAX_VALUE : clearAfter;
  }
}
