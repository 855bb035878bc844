package org.divmon.internal.monitor.live;

import java.util.function.Consumer;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.jspecify.annotations.Nullable;

/** All that the monitor keeps for one node of a rig. */
final class NodeIntake {
  final NodeLiveness liveness;
  final EventOrder order;
  final ChannelCauses causes = new ChannelCauses();

  /** Until when a heartbeat has shown that the node has no earlier boot to tell of. */
  long vouchedMillis;

  private final Node node;
  private final EventStore store;

  /** A boot that the journal is known to hold as it is, which saves reading it for each event. */
  private @Nullable Boot storedBoot;

  private String presentBoot = "";
  private String sending = "";

  /**
   * Carries on from the journal.
   *
   * @param next takes the events once they are in order and stored
   */
  NodeIntake(Node node, NodeAlarms ownAlarms, RigLog log, Alarms alarms, Consumer<NodeEvent> next) {
    this.node = node;
    NodeLiveness own = new NodeLiveness(node, !log.boots(node.level(), 1).isEmpty(), ownAlarms);
    EventStore events = new EventStore(node, log);
    liveness = own;
    store = events;
    order =
        new EventOrder(
            node,
            log,
            alarms,
            event -> {
              own.checkSettings(event.fromBoot());
              events.add(event);
              if (!event.fromBoot().equals(storedBoot) && events.agrees(event.fromBoot())) {
                storedBoot = event.fromBoot();
              }
              next.accept(event);
            });
  }

  /**
   * Notes which boot the node is sending, after {@link #liveness} has had a heartbeat. One that was
   * sent before the present boot began is out of date, and must not let its boot's delayed events
   * interrupt the present one's.
   */
  void heartbeat(String boot, Payload status, NodeClocks clocks, long nowNanos) {
    boolean outOfDate =
        status.has("nanos")
            && clocks.startNanos(presentBoot) != null
            && clocks.ageNanos(boot, NodeLiveness.nanos(status), nowNanos)
                > clocks.ageNanos(presentBoot, 0, nowNanos);
    if (!outOfDate) {
      presentBoot = boot;
      sending = liveness.sending();
    }
  }

  /** Returns false for a repeat. */
  boolean event(Payload payload) {
    NodeEvent event = NodeEvent.read(payload);
    long follows = payload.count("follows");
    if (follows >= event.sequence()) {
      throw new BadPayload("\"follows\" must be below \"sequence\"");
    }
    if (!event.fromBoot().equals(storedBoot) && !store.agrees(event.fromBoot())) {
      throw new BadPayload(
          "its settings, source, faults, calibration or program are not those of its boot");
    }
    if (node == Node.VOTER) {
      checkState(event.state());
    }
    NodeEvent timed = event.at(liveness.corrected(event.boot(), event.epochMillis()));
    return order.receive(timed, follows, sending);
  }

  private static void checkState(long state) {
    try {
      VoterState.firstOut(state);
    } catch (IllegalArgumentException unknown) {
      throw new BadPayload("\"state\" has an unknown first-out");
    }
  }
}
