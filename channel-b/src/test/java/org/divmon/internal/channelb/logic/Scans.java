package org.divmon.internal.channelb.logic;

import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;

/**
 * Scans a channel every 10 ms, with a hold of 30 ms. Signals x, y and z have a step of 1, so that a
 * count is its own value, and k and m are contacts.
 */
final class Scans {
  static final long MILLISECOND = 1_000_000;
  static final long SCAN_NANOS = 10 * MILLISECOND;
  static final long HOLD_NANOS = 30 * MILLISECOND;

  final Channel channel;
  private final int[] counts = new int[5];
  private long nowNanos;

  Scans(String trips) {
    this(trips, 0);
  }

  Scans(String trips, long originNanos) {
    channel = new ChannelB(rig(trips));
    nowNanos = originNanos;
  }

  /** A rig with one function, which has these keys. */
  static Scans of(String keys) {
    return new Scans("trip.f = {" + keys + "}");
  }

  static Rig rig(String trips) {
    return RigFile.parse(
            """
        name = "test"
        scan = "10ms"
        timing.hold = "30ms"
        signal.x = {range = [0, 255], bits = 8}
        signal.y = {range = [0, 255], bits = 8}
        signal.z = {range = [0, 255], bits = 8}
        signal.k = {kind = "contact"}
        signal.m = {kind = "contact"}
        """
                + trips)
        .rig();
  }

  /** Scans once, with new readings for the first few of x, y, z, k and m. */
  Scans after(long intervalNanos, int... readings) {
    System.arraycopy(readings, 0, counts, 0, readings.length);
    nowNanos += intervalNanos;
    channel.step(counts, nowNanos);
    return this;
  }

  Scans next(int... readings) {
    return after(SCAN_NANOS, readings);
  }

  /** Scans until the hold that follows the start is over. */
  Scans settle(int... readings) {
    return next(readings).after(HOLD_NANOS);
  }

  boolean function() {
    return channel.functionTripped(0);
  }

  /** Scans once for each reading of x: '#' where the first function is tripped, otherwise '.'. */
  String functionOver(int... readings) {
    StringBuilder trace = new StringBuilder();
    for (int reading : readings) {
      trace.append(next(reading).function() ? '#' : '.');
    }
    return trace.toString();
  }

  String outputs() {
    return (channel.tripped() ? "tripped" : "clear") + (channel.valid() ? "" : ", not valid");
  }
}
