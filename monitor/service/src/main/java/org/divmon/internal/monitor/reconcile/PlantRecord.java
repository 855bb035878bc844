package org.divmon.internal.monitor.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.PlantState;
import org.divmon.internal.common.rig.Timing;

/** The plant's demands that are not yet settled, built from its events. */
final class PlantRecord {
  final List<MarkedDemand> demands = new ArrayList<>();

  private final long deadlineNanos;

  private String boot = "";
  private long sequence;

  /** Until when the latest boot has no more events to send. */
  private long toldNanos;

  PlantRecord(Timing timing, String saved, String savedProgress) {
    deadlineNanos = timing.deadlineNanos();
    for (Words in : Words.read(savedProgress)) {
      boot = in.text();
      sequence = in.number();
      toldNanos = in.number();
    }
    for (Words in : Words.read(saved)) {
      switch (in.text()) {
        case "demand" -> demands.add(MarkedDemand.read(in));
        case "pulse" -> newest().pulses.add(PlantPulse.read(in));
        default -> newest().last().seen = VoterPulse.read(in);
      }
    }
  }

  void add(NodeEvent event, boolean otherSettings, boolean skipped, String set) {
    long state = event.state();
    long number = PlantState.demand(state);
    MarkedDemand demand = demands.isEmpty() || newest().over ? null : newest();
    boolean gap = !event.boot().equals(boot) || event.sequence() != sequence + 1;
    boot = event.boot();
    sequence = event.sequence();
    toldNanos = PlantState.LAST.in(state) ? Long.MAX_VALUE : event.nanos();
    if (demand != null) {
      demand.partial |= gap;
    }
    // If the event of its fall was lost, nothing shows how long the marker stayed up.
    if (demand != null && demand.number != number && demand.last().fallNanos == Pulse.STILL_UP) {
      end(demand, demand.last().nanos);
      demand = null;
    }
    if (demand != null && demand.boot.equals(event.boot())) {
      watchRelay(event);
    }
    if (demand != null && (!demand.boot.equals(event.boot()) || demand.number != number)) {
      end(demand, demand.boot.equals(event.boot()) ? event.nanos() : demand.last().nanos);
      demand = null;
    }
    boolean wasUp = demand != null && demand.last().fallNanos == Pulse.STILL_UP;
    if (PlantState.MARKER.in(state) && !wasUp) {
      if (demand == null) {
        demand = new MarkedDemand(event.boot(), number, otherSettings, set);
        demand.partial = gap && event.sequence() > 1;
        demand.skipped = skipped;
        demands.add(demand);
      }
      demand.pulses.add(
          new PlantPulse(
              event.boot(),
              event.nanos(),
              event.epochMillis(),
              event.sequence(),
              PlantState.demandClass(state)));
    }
    if (demand == null) {
      return;
    }
    if (wasUp && !PlantState.MARKER.in(state)) {
      demand.last().fallNanos = event.nanos();
    }
    for (PlantPulse pulse : demand.pulses) {
      if (PlantState.RELAY_OPENED.in(state)
          && pulse.relay == PlantPulse.Relay.UNSEEN
          && event.nanos() - pulse.nanos <= deadlineNanos) {
        pulse.relay = PlantPulse.Relay.OPENED;
      }
    }
    if (PlantState.LAST.in(state)) {
      end(demand, event.nanos());
    }
  }

  /** Notes that a boot's outbox was empty at this time, and had lost nothing. */
  void delivered(String ofBoot, long nanos) {
    toldNanos = ofBoot.equals(boot) ? Math.max(toldNanos, nanos) : toldNanos;
  }

  /** Whether all of a boot's events up to this time have come that ever will. */
  boolean told(String ofBoot, long nanos) {
    return !ofBoot.equals(boot) || toldNanos >= nanos;
  }

  boolean ended(String ofBoot) {
    return told(ofBoot, Long.MAX_VALUE);
  }

  /** Whether the latest boot has sent its last event. */
  boolean stopped() {
    return ended(boot);
  }

  /** Whether any plant has sent events. */
  boolean heard() {
    return !boot.isEmpty();
  }

  List<PlantPulse> pulses() {
    return demands.stream().flatMap(demand -> demand.pulses.stream()).toList();
  }

  String saveProgress() {
    return Words.line(boot, sequence, toldNanos);
  }

  String save() {
    return demands.stream().map(MarkedDemand::lines).collect(Collectors.joining());
  }

  /** What an event says of the relay is true of the latest pulse whose deadline has passed. */
  private void watchRelay(NodeEvent event) {
    PlantPulse due = null;
    PlantPulse overdue = null;
    for (MarkedDemand demand : demands.subList(Math.max(0, demands.size() - 2), demands.size())) {
      for (PlantPulse pulse : demand.pulses) {
        if (pulse.boot.equals(event.boot()) && event.nanos() - pulse.nanos > deadlineNanos) {
          pulse.deadlinePassed = true;
          due = pulse;
          overdue = pulse.closedAtDeadline() ? pulse : overdue;
        }
      }
    }
    if (due != null && PlantState.CLOSED_AT_DEADLINE.in(event.state())) {
      due.relay = PlantPulse.Relay.CLOSED_AT_DEADLINE;
      overdue = due;
    }
    if (overdue != null && PlantState.STILL_CLOSED.in(event.state())) {
      overdue.relay = PlantPulse.Relay.STILL_CLOSED;
    }
  }

  private static void end(MarkedDemand demand, long nanos) {
    demand.over = true;
    demand.last().fallNanos = Math.min(demand.last().fallNanos, nanos);
  }

  private MarkedDemand newest() {
    return demands.get(demands.size() - 1);
  }
}
