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
import org.divmon.internal.monitor.journal.RigLog;

/** One node's events in the journal. A boot's origin is stored once, and its first word stands. */
final class EventStore {
  private static final int PAGE = 1000;

  private final Node node;
  private final RigLog log;

  EventStore(Node node, RigLog log) {
    this.node = node;
    this.log = log;
  }

  void add(NodeEvent event) {
    if (log.note(originNote(event.boot())).isEmpty()) {
      Map<String, Object> origin = new LinkedHashMap<>();
      event.origin().addTo(origin);
      log.note(originNote(event.boot()), Json.compact(origin));
    }
    Map<String, Object> rest = new LinkedHashMap<>();
    rest.put("timestamp", Timestamps.format(event.epochMillis()));
    event.addReadings(rest);
    log.add(
        new org.divmon.internal.monitor.journal.EventRow(
            node.level(),
            event.boot(),
            event.sequence(),
            event.nanos(),
            event.state(),
            Json.compact(rest)));
  }

  /** Whether an event agrees with the others of its boot about settings, source and faults. */
  boolean agrees(Boot origin) {
    return log.note(originNote(origin.boot()))
        .map(EventStore::origin)
        .orElse(origin)
        .equals(origin);
  }

  /** Passes on the stored events of a boot from one sequence number to another, both included. */
  void read(String boot, long first, long last, Consumer<NodeEvent> events) {
    Boot origin = origin(log.note(originNote(boot)).orElseThrow());
    long next = first;
    while (next <= last) {
      var page = log.events(node.level(), boot, next, (int) Math.min(PAGE, last - next + 1));
      for (var stored : page) {
        if (stored.sequence() <= last) {
          Payload rest = Payload.parse(Objects.requireNonNull(stored.payload()));
          events.accept(
              new NodeEvent(
                  origin,
                  stored.sequence(),
                  stored.nanos(),
                  Timestamps.parse(rest.name("timestamp")),
                  stored.state(),
                  rest.names("causes"),
                  rest.numbers("values")));
        }
      }
      next = page.isEmpty() ? Long.MAX_VALUE : page.get(page.size() - 1).sequence() + 1;
    }
  }

  private String originNote(String boot) {
    return "origin " + node.level() + " " + boot;
  }

  private static Boot origin(String note) {
    return Boot.read(Payload.parse(note));
  }
}
