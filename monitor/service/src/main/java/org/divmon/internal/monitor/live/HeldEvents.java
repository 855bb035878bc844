package org.divmon.internal.monitor.live;

import java.util.function.Consumer;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.reconcile.Words;

/** A node's events that wait in the journal for a monitor whose rig file has their settings. */
final class HeldEvents {
  private final Node node;
  private final RigLog log;

  HeldEvents(Node node, RigLog log) {
    this.node = node;
    this.log = log;
  }

  /** Holds an event, and all later ones of its boot. */
  void hold(NodeEvent event) {
    String note = note(event.fromBoot().settings());
    String held = log.note(note).orElse("");
    if (Words.read(held).stream().noneMatch(in -> in.text().equals(event.boot()))) {
      log.note(note, held + Words.line(event.boot(), event.sequence()));
    }
  }

  /** Passes on the events that were held for these settings. */
  void release(String settings, Consumer<NodeEvent> events) {
    for (Words in : Words.read(log.note(note(settings)).orElse(""))) {
      String boot = in.text();
      new EventStore(node, log)
          .read(boot, in.number(), log.lastSequence(node.level(), boot), events);
      log.note(note(settings), "");
    }
  }

  /** Journals store this name: never change it. */
  private String note(String settings) {
    return "held " + node.level() + " " + settings;
  }
}
