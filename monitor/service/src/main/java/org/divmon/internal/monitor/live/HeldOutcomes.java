package org.divmon.internal.monitor.live;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.divmon.internal.monitor.journal.EventRow;
import org.divmon.internal.monitor.journal.RigLog;

/**
 * Outcomes for a rig that an earlier run served and this one does not. The broker's session still
 * delivers them, so they wait in the journal for a run that has the rig's file again.
 */
final class HeldOutcomes {
  private static final String NODE = "outcome";
  private static final String BOOT = "held";
  private static final String RELEASED = "held outcomes released";
  private static final int BATCH = 100;

  private HeldOutcomes() {}

  static void hold(RigLog log, String payload) {
    log.add(new EventRow(NODE, BOOT, log.lastSequence(NODE, BOOT) + 1, 0, 0, payload));
  }

  /** Passes on, in order, those that no run has taken yet. */
  static void release(RigLog log, Consumer<String> payloads) {
    long released = log.note(RELEASED).map(Long::parseLong).orElse(0L);
    List<EventRow> batch = log.events(NODE, BOOT, released + 1, BATCH);
    while (!batch.isEmpty()) {
      batch.forEach(held -> payloads.accept(Objects.requireNonNull(held.payload())));
      released = batch.get(batch.size() - 1).sequence();
      log.note(RELEASED, String.valueOf(released));
      batch = log.events(NODE, BOOT, released + 1, BATCH);
    }
  }
}
