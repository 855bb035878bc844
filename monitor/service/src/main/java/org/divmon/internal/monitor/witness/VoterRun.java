package org.divmon.internal.monitor.witness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/** Events of one boot of the voter that came one after another: the wires as it saw them. */
final class VoterRun {
  private static final int MOST_MERGED = 512;

  final Boot boot;

  /** Whether it began with a heartbeat, because another journal has the boot's earlier events. */
  final boolean joined;

  /** The events that have yet to be merged with the readings. */
  final Deque<NodeEvent> pending = new ArrayDeque<>();

  /** The last event that has been merged. */
  @Nullable NodeEvent current;

  /** Until when the wires and readings have been merged. */
  long mergedNanos;

  /** Until when the wires are known. */
  long horizonNanos;

  /** Whether another run has followed. */
  boolean ended;

  /** Whether the voter is gone for now, so that no more events are to be expected. */
  boolean silent;

  private final TreeMap<Long, Long> states = new TreeMap<>();
  private final Set<Side> validWired = EnumSet.noneOf(Side.class);
  private long lastSequence;
  private long lastNanos;
  private long promisedSequence;
  private long promisedNanos;

  VoterRun(Boot boot, boolean joined) {
    this.boot = boot;
    this.joined = joined;
  }

  boolean continuesWith(NodeEvent event) {
    return event.boot().equals(boot.boot())
        && event.sequence() > lastSequence
        && event.nanos() >= lastNanos;
  }

  void add(NodeEvent event) {
    pending.add(event);
    states.put(event.nanos(), event.state());
    lastSequence = event.sequence();
    lastNanos = event.nanos();
    horizonNanos = Math.max(horizonNanos, event.nanos());
    vouch(promisedSequence, promisedNanos);
    for (Side side : Side.values()) {
      if (!side.valid.in(event.state())) {
        validWired.add(side);
      }
    }
  }

  /** Takes the voter's word that it had made no later event than this one by this time. */
  void vouch(long sequence, long nanos) {
    if (sequence == lastSequence) {
      horizonNanos = Math.max(horizonNanos, nanos);
    } else if (sequence > lastSequence) {
      promisedSequence = sequence;
      promisedNanos = nanos;
    }
  }

  /** Whether the voter did not see, or cannot show, what came just before its next event. */
  boolean gapAhead() {
    NodeEvent next = pending.peek();
    return next != null
        && (current == null
            || Flag.STALLED.in(next.state())
            || next.sequence() != current.sequence() + 1);
  }

  /** The time from which merging goes on, which is after any gap. */
  long resumeNanos() {
    return gapAhead() ? Math.max(mergedNanos, pending.element().nanos()) : mergedNanos;
  }

  /** Whether it is worth waiting for the wires to be known until a time. */
  boolean mayYetReach(long nanos) {
    return !ended && !silent && horizonNanos < nanos;
  }

  /** A voter reads a valid line that is not wired as always up. */
  boolean validWired(Side side) {
    return validWired.contains(side);
  }

  /** The times at which a channel's trip line was seen to trip, or to clear. */
  List<Long> edges(Side side, boolean tripped, long fromNanos, long toNanos) {
    List<Long> edges = new ArrayList<>();
    Boolean before = null;
    for (Map.Entry<Long, Long> state : during(fromNanos - 1, toNanos).entrySet()) {
      boolean now = side.tripped.in(state.getValue());
      if (before != null && before != now && now == tripped) {
        edges.add(state.getKey());
      }
      before = now;
    }
    return edges;
  }

  /** Whether the wires were in some state at any time from one to another. */
  boolean ever(long fromNanos, long toNanos, Predicate<Long> state) {
    return during(fromNanos, toNanos).values().stream().anyMatch(state);
  }

  /** Whether both channels and the relay answered in time, had a trip fallen due at this time. */
  boolean answered(long dueNanos, Allowances allow) {
    long deadlineNanos = dueNanos + allow.deadlineNanos();
    long relayNanos = Long.MAX_VALUE;
    for (Side side : Side.values()) {
      Long tripNanos = firstTrip(side, dueNanos, deadlineNanos);
      if (tripNanos == null) {
        return false;
      }
      relayNanos = Math.min(relayNanos, Math.max(deadlineNanos, tripNanos + allow.relayNanos()));
    }
    // The judge finds a relay that fails after the deadline by itself, whatever the clocks say.
    return (relayNanos > deadlineNanos && horizonNanos < relayNanos)
        || ever(dueNanos, relayNanos, state -> !Flag.RELAY_CLOSED.in(state));
  }

  /** A dead channel trips the plant through supervision, so it counts as tripped. */
  static boolean tripped(Side side, long state) {
    return side.tripped.in(state) || !side.alive.in(state);
  }

  /** Forgets all but the newest of the states that have been merged. */
  void forgetOld() {
    while (states.size() > MOST_MERGED + pending.size()) {
      states.pollFirstEntry();
    }
  }

  String save() {
    StringBuilder text = new StringBuilder();
    text.append(
        Words.line(
            "voter",
            SavedBoot.word(boot),
            joined,
            mergedNanos,
            horizonNanos,
            validWired(Side.A),
            validWired(Side.B)));
    if (current != null) {
      text.append(line(current, true));
    }
    pending.forEach(event -> text.append(line(event, false)));
    return text.toString();
  }

  /** Reads the rest of the first line of {@link #save}. */
  static VoterRun restore(Words in) {
    VoterRun run = new VoterRun(SavedBoot.read(in.text()), in.truth());
    run.mergedNanos = in.number();
    run.horizonNanos = in.number();
    for (Side side : Side.values()) {
      if (in.truth()) {
        run.validWired.add(side);
      }
    }
    return run;
  }

  /** Reads the rest of a later line of {@link #save}. */
  void restoreEvent(Words in) {
    add(NodeEvent.ofVoter(boot, in.number(), in.number(), in.number(), in.number()));
    if (in.truth()) {
      current = pending.remove();
    }
  }

  private @Nullable Long firstTrip(Side side, long fromNanos, long toNanos) {
    for (Map.Entry<Long, Long> state : during(fromNanos, toNanos).entrySet()) {
      if (tripped(side, state.getValue())) {
        return Math.max(fromNanos, state.getKey());
      }
    }
    return null;
  }

  /** The state at one time, and those that follow until another. */
  private NavigableMap<Long, Long> during(long fromNanos, long toNanos) {
    long first = Objects.requireNonNullElse(states.floorKey(fromNanos), fromNanos);
    return states.subMap(first, true, Math.max(first, toNanos), true);
  }

  private static String line(NodeEvent event, boolean merged) {
    return Words.line(
        "event", event.sequence(), event.nanos(), event.epochMillis(), event.state(), merged);
  }
}
