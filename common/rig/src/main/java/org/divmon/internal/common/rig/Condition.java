package org.divmon.internal.common.rig;

import java.util.List;

/**
 * A comparison applied to each of some signals, which holds when {@code vote} of them meet it.
 *
 * @param signals indexes into {@link Rig#signals}
 * @param setpoint in the signals' unit; for a rate, positive and per second; 0 for a contact
 * @param windowNanos a whole number of scans for a rate, otherwise 0
 * @param hysteresis in the setpoint's unit
 * @param tolerance in the setpoint's unit; for the reference alone
 */
public record Condition(
    List<Integer> signals,
    int vote,
    Sense sense,
    double setpoint,
    long windowNanos,
    double hysteresis,
    double tolerance) {

  /** Which way a comparator looks. */
  public enum Sense {
    ABOVE,
    BELOW,
    RISES,
    FALLS,
    OPEN,
    CLOSED
  }

  public Condition {
    signals = List.copyOf(signals);
  }
}
