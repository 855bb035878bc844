package org.divmon.internal.cli.check;

import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Condition.Sense;
import org.divmon.internal.common.rig.Signal;

/**
 * Where one comparator turns on, and down to where it stays on, in converter steps. A level is
 * measured from the end of the range at which the comparator is off; a rate is the change over its
 * window. So more is always nearer to a trip.
 */
record Thresholds(double on, double staysOn) {
  /** A channel's, with its margin and hysteresis, in whole counts (T4 to T9). */
  static Thresholds ofChannel(Condition condition, Signal signal) {
    if (signal.contact()) {
      return new Thresholds(1, 1);
    }
    double margin = condition.windowNanos() > 0 ? 1.0001 : 0.5001;
    return new Thresholds(
        Math.ceil(steps(condition, signal, 0) - margin),
        Math.ceil(steps(condition, signal, -condition.hysteresis()) - margin));
  }

  /** The reference's, past the setpoint by the tolerance (R1). */
  static Thresholds ofReference(Condition condition, Signal signal) {
    double due = signal.contact() ? 1 : steps(condition, signal, condition.tolerance());
    return new Thresholds(due, due);
  }

  /** Whether a higher reading is nearer to turning the comparator on. */
  static boolean looksUp(Condition condition) {
    Sense sense = condition.sense();
    return sense == Sense.ABOVE || sense == Sense.RISES || sense == Sense.CLOSED;
  }

  private static double steps(Condition condition, Signal signal, double beyond) {
    double setpoint = condition.setpoint();
    if (condition.windowNanos() > 0) {
      return (setpoint + beyond) * (condition.windowNanos() / 1e9) / signal.step();
    }
    double distance = looksUp(condition) ? setpoint - signal.low() : signal.high() - setpoint;
    return (distance + beyond) / signal.step();
  }
}
