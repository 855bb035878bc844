package org.divmon.internal.monitor.reference;

import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.jspecify.annotations.Nullable;

/** A trip function, which must be armed with its condition holding for its delay (T12, T13). */
final class Persistence {
  private final Vote condition;
  private final @Nullable Vote permissive;
  private final long delayScans;
  private long heldScans;
  private boolean interrupted;

  Persistence(Rig rig, TripFunction function, boolean generous) {
    Condition arming = function.permissive();
    condition = new Vote(rig, function.condition(), generous);
    permissive = arming == null ? null : new Vote(rig, arming, generous);
    delayScans = Reference.scansIn(rig, function.delayNanos());
  }

  /** Whether the function is tripped in this scan. */
  boolean step(double[] values) {
    boolean holds = condition.step(values);
    boolean armed = permissive == null || permissive.step(values);
    if (holds && armed) {
      return ++heldScans > delayScans;
    }
    heldScans = 0;
    interrupted = true;
    return false;
  }

  /** Whether it has been armed and holding in every scan so far. */
  boolean heldFromTheStart() {
    return !interrupted;
  }
}
