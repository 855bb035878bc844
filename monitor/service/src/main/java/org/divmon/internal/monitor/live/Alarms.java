package org.divmon.internal.monitor.live;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.publish.ActiveAlarm;
import org.divmon.internal.monitor.publish.ActiveAlarms;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.AlarmCause;
import org.tinylog.Logger;

/**
 * A rig's alarms. To raise one puts it in the journal, from where it is published once. It is then
 * active until it is cleared, which changes only the list of active alarms.
 */
final class Alarms {
  private final String rig;
  private final RigLog log;
  private final LongSupplier epochMillis;
  private final BooleanSupplier onlyLooking;
  private final Runnable raised;
  private final ActiveAlarmStore active;
  private final Set<Object> loggedCauses = new HashSet<>();
  private final Map<AlarmCause, RepeatLimit> limits = new HashMap<>();

  /** The latest alarm of each cause that has come too often to be raised yet. */
  private final Map<AlarmCause, Alarm> deferred = new HashMap<>();

  private long nowNanos;
  private long lastBeganMillis;
  private boolean unannounced = true;

  /**
   * Carries on from the journal.
   *
   * @param settings the fingerprint of the rig file's trip settings
   * @param onlyLooking whether another monitor holds the rig
   * @param raised is told of each alarm that the journal has gained
   * @param wrote is told when the active alarms need a commit
   */
  Alarms(
      String rig,
      String settings,
      RigLog log,
      LongSupplier epochMillis,
      BooleanSupplier onlyLooking,
      Runnable raised,
      Runnable wrote) {
    this.rig = rig;
    this.log = log;
    this.epochMillis = epochMillis;
    this.onlyLooking = onlyLooking;
    this.raised = raised;
    active = new ActiveAlarmStore(log, settings, wrote);
  }

  /**
   * Counts and reports a gap in a node's events. A monitor that only looks has no cause to, since a
   * node forgets the events that the other monitor has acknowledged.
   */
  void lostEvents(Node node, String nextEventId, long count) {
    if (!onlyLooking.getAsBoolean()) {
      log.addLost(node.level(), count);
      raise(Alarm.lostEvents(node, nextEventId, count));
    }
  }

  /** Raises an alarm and lists it, unless one with its id has ever been raised. */
  void raise(Alarm alarm) {
    if (journal(alarm)) {
      list(alarm);
      prolong(alarm.cause());
    }
  }

  /** Raises an alarm for a state of the rig, unless that state's alarm is active already. */
  void begin(Alarm alarm) {
    if (isActive(alarm.cause())) {
      prolong(alarm.cause());
    } else {
      // The time makes the id, and two alarms may begin within a millisecond.
      lastBeganMillis = Math.max(epochMillis.getAsLong(), lastBeganMillis + 1);
      recur(alarm.on(String.valueOf(lastBeganMillis)));
    }
  }

  /** Makes a new alarm active, and raises it as soon as its cause's {@link RepeatLimit} allows. */
  void recur(Alarm alarm) {
    activate(alarm);
    deferred.put(alarm.cause(), alarm);
    limit(alarm.cause()).returned(nowNanos);
    raiseIfAllowed(alarm);
  }

  /** Makes an alarm active without raising it, unless its cause has an active one. */
  void list(Alarm alarm) {
    if (!isActive(alarm.cause())) {
      activate(alarm);
    }
  }

  /** Makes an alarm active without raising it, in place of any other of its cause. */
  void relist(Alarm alarm) {
    ActiveAlarm before = active.get(alarm.cause());
    active.put(
        new ActiveAlarm(alarm, before == null ? epochMillis.getAsLong() : before.sinceMillis()));
  }

  /** Notes a further sign of a cause whose alarm clears by itself. */
  void prolong(AlarmCause cause) {
    active.prolong(cause);
  }

  void clear(AlarmCause cause) {
    active.remove(cause);
  }

  void clearIf(Predicate<Alarm> gone) {
    active.removeIf(gone);
  }

  boolean isActive(AlarmCause cause) {
    return active.get(cause) != null;
  }

  List<Alarm> active() {
    return active.all().stream().map(ActiveAlarm::alarm).toList();
  }

  void step(long nanos) {
    nowNanos = nanos;
    active.step(nanos);
    deferred.keySet().removeIf(cause -> !isActive(cause));
    List.copyOf(deferred.values()).forEach(this::raiseIfAllowed);
  }

  void beforeCommit() {
    unannounced |= active.save();
  }

  /** The active alarms, at first and after a change. Call it only when all is committed. */
  Optional<ActiveAlarms> takeChanged() {
    if (!unannounced) {
      return Optional.empty();
    }
    unannounced = false;
    return Optional.of(new ActiveAlarms(rig, epochMillis.getAsLong(), active.all()));
  }

  private void activate(Alarm alarm) {
    active.put(new ActiveAlarm(alarm, epochMillis.getAsLong()));
  }

  private void raiseIfAllowed(Alarm alarm) {
    RepeatLimit limit = limit(alarm.cause());
    if (limit.allows(nowNanos)) {
      deferred.remove(alarm.cause());
      long skipped = limit.raise(nowNanos);
      journal(skipped == 0 ? alarm : alarm.with("skipped", skipped));
    }
  }

  private RepeatLimit limit(AlarmCause cause) {
    return limits.computeIfAbsent(cause, absent -> new RepeatLimit());
  }

  private boolean journal(Alarm alarm) {
    boolean isNew = log.raise(alarm.id(), alarm.toJson(rig, epochMillis.getAsLong()));
    if (isNew) {
      writeToLog(alarm);
      raised.run();
    }
    return isNew;
  }

  /**
   * A faulty sender can cause an unknown demand with every message, so each cause is logged once.
   */
  private void writeToLog(Alarm alarm) {
    Object cause = alarm.details().get("cause");
    if (cause == null) {
      Logger.warn("{}: {}", rig, alarm.message());
    } else if (loggedCauses.add(cause)) {
      Logger.warn(
          "{}: the outcome of a demand is unknown ({}); the alarms and the report list each one",
          rig,
          cause);
    }
  }
}
