package org.divmon.internal.monitor.live;

import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeStatus;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Timestamps;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor knows of one node. Only the age of a heartbeat shows it alive, since a retained
 * status may be of any age, and not every broker retains a will.
 */
final class NodeLiveness {
  private static final long LOST_AFTER_NANOS = 5 * NodeStatus.HEARTBEAT_NANOS;

  /**
   * A smaller difference between the clocks may be only the time that the heartbeat took to arrive.
   */
  private static final long CLOCK_TOLERANCE_MILLIS = 5000;

  private final Node node;
  private final NodeAlarms alarms;
  private String state = "unknown";
  private boolean known;
  private @Nullable Long listeningNanos;
  private boolean online;
  private boolean expected;
  private long expectedNanos;
  private @Nullable Long heardNanos;
  private String boot = "";
  private String sending = "";
  private boolean otherSettings;
  private long clockErrorMillis;

  /**
   * Knows nothing of the node yet.
   *
   * @param known whether the journal has heard of it
   */
  NodeLiveness(Node node, boolean known, NodeAlarms alarms) {
    this.node = node;
    this.known = known;
    this.alarms = alarms;
  }

  void status(Payload status, boolean retained, long nowNanos, long epochMillis) {
    String reportedState = status.name("state");
    if (status.count("online") == 0) {
      state = reportedState;
      online = false;
      known = true;
      // A node that stopped cleanly has the usual time to come back before an alarm is raised.
      // The plant is not expected back, since it stops when its demands are done.
      if (reportedState.equals("stopped")) {
        expected &= node != Node.PLANT;
      } else if (expected) {
        lost("its connection to the broker broke");
      }
      return;
    }
    Boot reportedBoot = Boot.read(status);
    String sendingBoot = status.name("sending");
    long theirMillis = Timestamps.parse(status.name("timestamp"));
    long lostEvents = status.count("lost_events");
    boolean outboxFault = status.count("outbox_fault") > 0;
    expected = true;
    expectedNanos = nowNanos;
    boot = reportedBoot.boot();
    checkSettings(reportedBoot);
    if (retained) {
      return;
    }
    state = reportedState;
    online = true;
    heardNanos = nowNanos;
    sending = sendingBoot;
    long errorMillis = theirMillis - epochMillis;
    clockErrorMillis = Math.abs(errorMillis) > CLOCK_TOLERANCE_MILLIS ? errorMillis : 0;
    alarms.heartbeat(reportedBoot, lostEvents, outboxFault);
  }

  /**
   * Raises an alarm if the node's latest heartbeat or event came with other trip settings, or
   * another calibration.
   */
  void checkSettings(Boot reportedBoot) {
    otherSettings = alarms.checkSettings(reportedBoot);
  }

  /**
   * Raises an alarm if the node has been silent for too long.
   *
   * @param listening false while the monitor has no broker, when silence is not the node's fault
   */
  void step(boolean listening, long nowNanos) {
    online &= heardNanos != null && nowNanos - heardNanos <= LOST_AFTER_NANOS;
    if (!listening || listeningNanos == null) {
      listeningNanos = nowNanos;
      expectedNanos = nowNanos;
    } else if (expected && nowNanos - expectedNanos > LOST_AFTER_NANOS) {
      boolean stopped = state.equals("stopped");
      lost(stopped ? "it was stopped" : "no heartbeat for 5 s");
      state = stopped ? state : "lost";
    } else if (known
        && boot.isEmpty()
        && node != Node.PLANT
        && nowNanos - listeningNanos > LOST_AFTER_NANOS) {
      alarms.stillAbsent();
    }
  }

  boolean gone() {
    return !online && (state.equals("lost") || state.equals("stopped"));
  }

  String sending() {
    return sending;
  }

  boolean sendsEarlierBoot() {
    return online && !sending.equals(boot);
  }

  boolean online() {
    return online;
  }

  boolean stopped() {
    return !online && state.equals("stopped");
  }

  /** The time in a heartbeat that has one, on the clock of the node's events. */
  static long nanos(Payload heartbeat) {
    return Math.min(heartbeat.count("nanos"), 1L << 62);
  }

  /** How long the node had run when it sent a heartbeat, rounded down. */
  static long uptimeMillis(Payload heartbeat) {
    return heartbeat.has("uptime_s") ? Math.min(heartbeat.count("uptime_s"), 1L << 40) * 1000 : 0;
  }

  /** Moves a time from the node's wall clock to the monitor's, if the two are far apart now. */
  long corrected(String ofBoot, long epochMillis) {
    return Timestamps.clamp(ofBoot.equals(boot) ? epochMillis - clockErrorMillis : epochMillis);
  }

  Map<String, @Nullable Object> fields(long nowNanos) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("online", online ? 1 : 0);
    fields.put("state", online || gone() ? state : "unknown");
    fields.put(
        "age_s", heardNanos == null ? null : Math.round((nowNanos - heardNanos) / 1e6) / 1e3);
    fields.put("other_settings", otherSettings ? 1 : 0);
    return fields;
  }

  private void lost(String how) {
    expected = false;
    alarms.lost(how);
  }
}
