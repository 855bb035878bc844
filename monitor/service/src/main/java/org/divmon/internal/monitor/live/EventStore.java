package org.divmon.internal.monitor.live;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.monitor.journal.EventRow;
import org.divmon.internal.monitor.journal.RigLog;

/**
 * One node's events in the journal. A boot's settings, source and faults are stored once, from its
 * first event, and are never replaced.
 */
final class EventStore {
  private static final int BATCH = 1000;

  /**
   * A channel's values decide nothing, and a failure has a capture, so chatter need not keep them.
   */
  private static final int VALUES_AT_ONCE = 2000;

  private final Node node;
  private final RigLog log;
  private String notedBoot = "";
  private BurstLimit values = new BurstLimit(VALUES_AT_ONCE);

  EventStore(Node node, RigLog log) {
    this.node = node;
    this.log = log;
  }

  void add(NodeEvent event) {
    if (!event.boot().equals(notedBoot) && log.note(bootNote(event.boot())).isEmpty()) {
      Map<String, Object> boot = new LinkedHashMap<>();
      event.fromBoot().addTo(boot);
      log.note(bootNote(event.boot()), Json.compact(boot));
    }
    if (!event.boot().equals(notedBoot)) {
      // Each boot has a clock of its own.
      values = new BurstLimit(VALUES_AT_ONCE);
    }
    notedBoot = event.boot();
    Map<String, Object> rest = new LinkedHashMap<>();
    rest.put("timestamp", Timestamps.format(event.epochMillis()));
    event.addReadings(rest);
    if (values.allows(event.nanos())) {
      values.take(event.nanos());
    } else {
      rest.remove("values");
    }
    log.add(
        new EventRow(
            node.level(),
            event.boot(),
            event.sequence(),
            event.nanos(),
            event.state(),
            Json.compact(rest)));
  }

  /** Whether an event agrees with the others of its boot about settings, source and faults. */
  boolean agrees(Boot boot) {
    return log.note(bootNote(boot.boot())).map(EventStore::parseBoot).orElse(boot).equals(boot);
  }

  /** Passes on the stored events of a boot from one sequence number to another, both included. */
  void read(String boot, long first, long last, Consumer<NodeEvent> events) {
    Boot fromBoot = parseBoot(log.note(bootNote(boot)).orElseThrow());
    long next = first;
    while (next <= last) {
      var batch = log.events(node.level(), boot, next, (int) Math.min(BATCH, last - next + 1));
      for (var stored : batch) {
        if (stored.sequence() <= last) {
          Payload rest = Payload.parse(Objects.requireNonNull(stored.payload()));
          events.accept(
              new NodeEvent(
                  fromBoot,
                  stored.sequence(),
                  stored.nanos(),
                  Timestamps.parse(rest.name("timestamp")),
                  stored.state(),
                  rest.names("causes"),
                  rest.numbers("values")));
        }
      }
      next = batch.isEmpty() ? Long.MAX_VALUE : batch.get(batch.size() - 1).sequence() + 1;
    }
  }

  /** Journals store this name: never change it. */
  private String bootNote(String boot) {
    return "origin " + node.level() + " " + boot;
  }

  private static Boot parseBoot(String note) {
    return Boot.read(Payload.parse(note));
  }
}
