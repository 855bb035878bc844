package org.divmon.internal.monitor.publish;

import static org.divmon.internal.monitor.publish.AlarmPriority.HIGH;
import static org.divmon.internal.monitor.publish.AlarmPriority.LOW;
import static org.divmon.internal.monitor.publish.AlarmPriority.MEDIUM;

import java.util.Locale;

/**
 * The kinds of alarm, each with its usual priority. Messages carry these names: never change them.
 */
public enum AlarmKind {
  VIOLATED(HIGH),
  SYSTEM_FAILURE(HIGH),
  RELAY_FAULT(HIGH),
  DEVIATION(HIGH),
  DISAGREEMENT(HIGH),
  NODE_LOST(HIGH),
  NO_READINGS(HIGH),
  BAD_READING(MEDIUM),
  BYPASS(MEDIUM),
  UNKNOWN_DEMAND(MEDIUM),
  OTHER_SETTINGS(MEDIUM),
  LOST_EVENTS(MEDIUM),
  OUTBOX_FAULT(LOW),
  CONFLICTING_OUTCOME(LOW);

  private final AlarmPriority priority;

  AlarmKind(AlarmPriority priority) {
    this.priority = priority;
  }

  AlarmPriority priority() {
    return priority;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
