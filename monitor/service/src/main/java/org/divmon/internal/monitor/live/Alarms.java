package org.divmon.internal.monitor.live;

import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.publish.Alarm;
import org.tinylog.Logger;

/** Puts a rig's alarms in the journal, each once, from where they are published. */
final class Alarms {
  private final String rig;
  private final RigLog log;
  private final LongSupplier epochMillis;
  private final Runnable raised;
  private final Set<Object> loggedCauses = new HashSet<>();

  Alarms(String rig, RigLog log, LongSupplier epochMillis, Runnable raised) {
    this.rig = rig;
    this.log = log;
    this.epochMillis = epochMillis;
    this.raised = raised;
  }

  void raise(Alarm alarm) {
    if (log.raise(alarm.id(), alarm.toJson(rig, epochMillis.getAsLong()))) {
      writeToLog(alarm);
      raised.run();
    }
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
