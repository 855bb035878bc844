package org.divmon.internal.monitor.live;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.AlarmKind;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the alarms of the bypasses and the relay in step with the voter. Its events show even the
 * shortest bypass. Its heartbeats correct the alarms where events are lost, are still on their way,
 * or went to another monitor.
 */
final class VoterAlarms implements BoardListener {
  /** A heartbeat and the event of the same change come in either order, within about this time. */
  private static final long SETTLING_NANOS = 900_000_000L;

  private static final Map<Flag, Alarm> ALARMS =
      Map.of(
          Flag.A_BYPASSED, bypass(Node.CHANNEL_A, Node.CHANNEL_B),
          Flag.B_BYPASSED, bypass(Node.CHANNEL_B, Node.CHANNEL_A),
          Flag.RELAY_FAULT, Alarm.relayFault("latched"));

  private final Alarms alarms;
  private final Map<Flag, Long> contradictedNanos = new EnumMap<>(Flag.class);
  private @Nullable NodeEvent last;

  VoterAlarms(Alarms alarms) {
    this.alarms = alarms;
  }

  @Override
  public void voterEvent(NodeEvent event, long nowNanos) {
    NodeEvent before = last;
    last = event;
    ALARMS.forEach(
        (flag, alarm) -> {
          if (before == null || flag.in(before.state()) != flag.in(event.state())) {
            follow(flag, alarm, flag.in(event.state()));
          }
        });
  }

  @Override
  public void heartbeat(Node node, Payload status, long nowNanos) {
    if (node != Node.VOTER) {
      return;
    }
    if (shows(status, Flag.A_TRIPPED) != shows(status, Flag.B_TRIPPED)
        && shows(status, Flag.A_ALIVE)
        && shows(status, Flag.B_ALIVE)) {
      alarms.prolong(FindingAlarms.LINES_DIFFER);
    }
    ALARMS.forEach(
        (flag, alarm) -> {
          boolean set = shows(status, flag);
          if (!status.has(key(flag)) || set == alarms.isActive(alarm.cause())) {
            contradictedNanos.remove(flag);
          } else if (nowNanos - contradictedNanos.computeIfAbsent(flag, absent -> nowNanos)
              >= SETTLING_NANOS) {
            follow(flag, alarm, set);
          }
        });
  }

  private void follow(Flag flag, Alarm alarm, boolean set) {
    contradictedNanos.remove(flag);
    if (!set) {
      alarms.clear(alarm.cause());
    } else if (flag == Flag.RELAY_FAULT) {
      // The judge raises this one, with its finding.
      alarms.list(alarm);
    } else {
      alarms.begin(alarm);
    }
  }

  private static boolean shows(Payload status, Flag flag) {
    return status.fields().get(key(flag)) instanceof Long bit && bit == 1;
  }

  private static String key(Flag flag) {
    return flag.name().toLowerCase(Locale.ROOT);
  }

  private static Alarm bypass(Node bypassed, Node other) {
    return Alarm.about(
        bypassed,
        AlarmKind.BYPASS,
        bypassed.level() + " is bypassed, so only " + other.level() + " can trip the plant");
  }
}
