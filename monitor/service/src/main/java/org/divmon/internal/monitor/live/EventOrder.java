package org.divmon.internal.monitor.live;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.monitor.journal.RigLog;
import org.jspecify.annotations.Nullable;

/** Passes one node's events on in order and exactly once, however they arrive. */
final class EventOrder {
  private static final int MOST_EARLY = Ack.WINDOW;

  private record Early(NodeEvent event, long follows) {}

  private final Node node;
  private final RigLog log;
  private final Alarms alarms;
  private final Consumer<NodeEvent> next;
  private final TreeMap<Long, Early> early = new TreeMap<>();
  private String earlyBoot = "";
  private String boot;
  private long lastOfBoot;
  private @Nullable Ack pendingAck;

  /**
   * Carries on from the journal.
   *
   * @param next takes each event, and must store it in the log
   */
  EventOrder(Node node, RigLog log, Alarms alarms, Consumer<NodeEvent> next) {
    this.node = node;
    this.log = log;
    this.alarms = alarms;
    this.next = next;
    boot = log.boots(node.level(), 1).stream().findFirst().orElse("");
    lastOfBoot = log.lastSequence(node.level(), boot);
  }

  /**
   * Takes an event as it arrives.
   *
   * @param follows the event before it in the node's outbox; 0 if there is none
   * @param sending the boot of the oldest event in that outbox, according to the node's last
   *     heartbeat
   * @return false for a repeat
   */
  boolean receive(NodeEvent event, long follows, String sending) {
    long last =
        event.boot().equals(boot) ? lastOfBoot : log.lastSequence(node.level(), event.boot());
    if (event.sequence() <= last) {
      pendingAck = new Ack(event.boot(), last);
      return false;
    }
    // Drop a delayed event of an earlier boot, which would interrupt the current boot's events.
    // But take it if the node says that it is still sending that boot from its outbox.
    if (last > 0 && !event.boot().equals(boot) && !event.boot().equals(sending)) {
      return true;
    }
    if (!event.boot().equals(earlyBoot)) {
      early.clear();
      earlyBoot = event.boot();
    }
    early.merge(
        event.sequence(),
        new Early(event, follows),
        (one, other) -> one.follows() < other.follows() ? one : other);
    passOn(last);
    if (early.size() > MOST_EARLY) {
      early.pollLastEntry();
    }
    return true;
  }

  /** What to tell the node once the journal has committed, if anything. */
  @Nullable Ack takeAck() {
    Ack ack = pendingAck;
    pendingAck = null;
    return ack;
  }

  private void passOn(long stored) {
    long last = stored;
    for (Map.Entry<Long, Early> ready; (ready = firstReady(last)) != null; ) {
      // Any earlier event that still waits follows one that the outbox no longer has, so drop it.
      early.headMap(ready.getKey(), true).clear();
      NodeEvent event = ready.getValue().event();
      long lost = event.sequence() - last - 1;
      if (lost > 0) {
        alarms.lostEvents(node, event.boot() + ":" + event.sequence(), lost);
      }
      next.accept(event);
      boot = event.boot();
      last = event.sequence();
      lastOfBoot = last;
      pendingAck = new Ack(boot, last);
    }
  }

  private Map.@Nullable Entry<Long, Early> firstReady(long last) {
    for (Map.Entry<Long, Early> entry : early.entrySet()) {
      if (entry.getValue().follows() <= last) {
        return Map.entry(entry.getKey(), entry.getValue());
      }
    }
    return null;
  }
}
