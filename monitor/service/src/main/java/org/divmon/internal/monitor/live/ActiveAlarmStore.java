package org.divmon.internal.monitor.live;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.publish.ActiveAlarm;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.AlarmCause;
import org.jspecify.annotations.Nullable;

/** A rig's active alarms, one for each cause, which the journal keeps across a restart. */
final class ActiveAlarmStore {
  private final String settings;
  private final LongNote note;
  private final Runnable wrote;
  private final Map<AlarmCause, ActiveAlarm> active = new LinkedHashMap<>();

  /** When each alarm that clears by itself last had a sign of its cause, as of the next step. */
  private final Map<AlarmCause, Long> signNanos = new HashMap<>();

  private boolean unsaved;

  /**
   * Carries on from the journal. Alarms of other trip settings are dropped: their trip functions
   * and evidence sets are gone, and any cause that remains will be found again.
   */
  ActiveAlarmStore(RigLog log, String settings, Runnable wrote) {
    this.settings = settings;
    this.wrote = wrote;
    note = new LongNote(log, "active alarms");
    List<String> lines = note.read().lines().toList();
    if (!lines.isEmpty() && lines.get(0).equals(settings)) {
      lines.stream()
          .skip(1)
          .map(ActiveAlarm::read)
          .forEach(it -> active.put(it.alarm().cause(), it));
    } else {
      unsaved = !lines.isEmpty();
    }
  }

  @Nullable ActiveAlarm get(AlarmCause cause) {
    return active.get(cause);
  }

  List<ActiveAlarm> all() {
    return List.copyOf(active.values());
  }

  void put(ActiveAlarm entry) {
    prolong(entry.alarm().cause());
    if (!entry.equals(active.put(entry.alarm().cause(), entry))) {
      changed();
    }
  }

  /** Starts an alarm's quiet time again. */
  void prolong(AlarmCause cause) {
    signNanos.remove(cause);
  }

  void remove(AlarmCause cause) {
    if (active.remove(cause) != null) {
      signNanos.remove(cause);
      changed();
    }
  }

  void removeIf(Predicate<Alarm> gone) {
    all().stream().map(ActiveAlarm::alarm).filter(gone).forEach(it -> remove(it.cause()));
  }

  /** Removes the alarms whose quiet time has passed. */
  void step(long nowNanos) {
    removeIf(
        alarm ->
            alarm.quietSeconds() > 0
                && nowNanos - signNanos.computeIfAbsent(alarm.cause(), absent -> nowNanos)
                    >= TimeUnit.SECONDS.toNanos(alarm.quietSeconds()));
  }

  /** Must come before each commit. Returns whether anything had changed. */
  boolean save() {
    if (!unsaved) {
      return false;
    }
    unsaved = false;
    note.write(
        active.values().stream()
            .map(it -> it.stored() + "\n")
            .collect(Collectors.joining("", settings + "\n", "")));
    return true;
  }

  private void changed() {
    unsaved = true;
    wrote.run();
  }
}
