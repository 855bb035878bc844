package org.divmon.internal.monitor.web;

import org.jspecify.annotations.Nullable;

/**
 * A message of one rig. Its age is taken from its arrival, since no two wall clocks need agree.
 *
 * @param number grows with each message of the rig
 * @param topic the levels after the rig's name
 * @param arrivalNanos on the monitor's monotonic clock; null if the broker had retained the
 *     message, whose age is then unknown
 */
record HeldMessage(long number, String topic, String payload, @Nullable Long arrivalNanos) {
  @Nullable Long ageMillis(long nowNanos) {
    return arrivalNanos == null ? null : Math.max(0, nowNanos - arrivalNanos) / 1_000_000;
  }
}
