package org.divmon.internal.monitor.live;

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

  Alarms(String rig, RigLog log, LongSupplier epochMillis, Runnable raised) {
    this.rig = rig;
    this.log = log;
    this.epochMillis = epochMillis;
    this.raised = raised;
  }

  void raise(Alarm alarm) {
    if (log.raise(alarm.id(), alarm.toJson(rig, epochMillis.getAsLong()))) {
      Logger.warn("{}: {}", rig, alarm.message());
      raised.run();
    }
  }
}
