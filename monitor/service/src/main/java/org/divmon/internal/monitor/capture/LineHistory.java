package org.divmon.internal.monitor.capture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Edge;

/** The recent changes of the marker, both trip lines and the relay, on the voter's clock. */
final class LineHistory {
  private static final int MOST_EDGES = 20_000;

  private final long keptNanos;
  private final NavigableMap<Long, Edge> edges = new TreeMap<>();

  /** Whether a trip is due or permitted, at each change. */
  private final NavigableMap<Long, Boolean> active = new TreeMap<>();

  private int demandClass;

  LineHistory(long keptNanos) {
    this.keptNanos = keptNanos;
  }

  /** A change of the due function is kept as an edge too, since the judge takes it for a rise. */
  void add(VoterEvent event) {
    Edge edge = Edge.of(event.nanos(), event);
    int number = VoterState.demandClass(event.state());
    if (edges.isEmpty() || number != demandClass || !same(edge, edges.lastEntry().getValue())) {
      demandClass = number;
      append(edges, event.nanos(), edge);
    }
    boolean permit = event.has(Flag.PERMIT) || event.has(Flag.MARKER);
    if (active.isEmpty() || active.lastEntry().getValue() != permit) {
      append(active, event.nanos(), permit);
    }
  }

  /** Since when a trip had been due or permitted at a time; that time itself if none was. */
  long activeSince(long nanos) {
    Map.Entry<Long, Boolean> permit = active.floorEntry(nanos);
    return permit != null && permit.getValue() ? permit.getKey() : nanos;
  }

  /** The state at the start of a span and each change within it, counted from its time 0. */
  List<Edge> cut(long fromNanos, long toNanos, long zeroNanos) {
    List<Edge> cut = new ArrayList<>();
    for (Edge edge : from(fromNanos, toNanos)) {
      cut.add(edge.at(Math.max(fromNanos, edge.offsetNanos()) - zeroNanos));
    }
    return cut;
  }

  /**
   * When the rise began that made a demand's outcome worst. The demand gives only its own start,
   * and that rise's timeline, so this looks for the first rise that the timeline describes.
   */
  long decisiveRise(Finding.Demand demand, long deadlineNanos) {
    List<Edge> timeline = demand.timeline();
    if (timeline.size() > 1) {
      long lengthNanos = timeline.get(timeline.size() - 1).offsetNanos();
      // Where only the due function changed, the state before the rise is also its first.
      List<Edge> states = new ArrayList<>(timeline.subList(1, timeline.size()));
      if (states.get(0).offsetNanos() > 0) {
        states.add(0, timeline.get(0).at(0));
      }
      List<Edge> wanted = changes(states);
      for (Edge edge : edges.tailMap(demand.nanos()).values()) {
        long nanos = edge.offsetNanos();
        if (same(edge, wanted.get(0)) && sameBefore(nanos, timeline.get(0))) {
          // The judge may have stopped watching at the last event, without noting its state.
          List<Edge> seen = changes(cut(nanos, nanos + lengthNanos, nanos));
          if (seen.equals(wanted) || seen.subList(0, seen.size() - 1).equals(wanted)) {
            return nanos;
          }
        }
      }
    }
    return demand.outcome().failure() ? unansweredRise(demand, deadlineNanos) : demand.nanos();
  }

  /**
   * The first rise that the failed channels left unanswered. Where readings are the witness, a
   * demand may have been judged under a narrower marker than these lines have.
   */
  private long unansweredRise(Finding.Demand demand, long deadlineNanos) {
    Predicate<Edge> answered =
        it -> (demand.a().failed() && it.a()) || (demand.b().failed() && it.b());
    for (Edge edge : edges.tailMap(demand.nanos()).values()) {
      long nanos = edge.offsetNanos();
      if (edge.marker() && first(nanos, nanos + deadlineNanos, answered).isEmpty()) {
        return nanos;
      }
    }
    return demand.nanos();
  }

  /** The first time from one to another at which the lines are in a state. */
  OptionalLong first(long fromNanos, long toNanos, Predicate<Edge> state) {
    for (Edge edge : from(fromNanos, toNanos)) {
      if (state.test(edge)) {
        return OptionalLong.of(Math.max(fromNanos, edge.offsetNanos()));
      }
    }
    return OptionalLong.empty();
  }

  /** When the last state with a marker began, from one time until before another. */
  OptionalLong lastMarker(long fromNanos, long beforeNanos) {
    return from(fromNanos, beforeNanos - 1).stream()
        .filter(Edge::marker)
        .mapToLong(Edge::offsetNanos)
        .max();
  }

  /** The first time in a span at which a trip is due or permitted after so long a pause. */
  OptionalLong activeAfterPause(long fromNanos, long toNanos, long pauseNanos) {
    for (Map.Entry<Long, Boolean> change :
        active.subMap(fromNanos, false, toNanos, true).entrySet()) {
      Long pausedNanos = active.lowerKey(change.getKey());
      if (change.getValue()
          && pausedNanos != null
          && pausedNanos > fromNanos
          && change.getKey() - pausedNanos >= pauseNanos) {
        return OptionalLong.of(change.getKey());
      }
    }
    return OptionalLong.empty();
  }

  /** When the marker has been on for so long in all since a time; that time if it has not. */
  long markedFor(long fromNanos, long lengthNanos) {
    long leftNanos = lengthNanos;
    for (Edge edge : edges.tailMap(fromNanos).values()) {
      if (edge.marker()) {
        Long endNanos = edges.higherKey(edge.offsetNanos());
        if (endNanos == null || endNanos - edge.offsetNanos() >= leftNanos) {
          return edge.offsetNanos() + leftNanos;
        }
        leftNanos -= endNanos - edge.offsetNanos();
      }
    }
    return fromNanos;
  }

  private <T> void append(NavigableMap<Long, T> changes, long nanos, T state) {
    changes.put(nanos, state);
    Long oldestNeeded = changes.floorKey(nanos - keptNanos);
    if (oldestNeeded != null) {
      changes.headMap(oldestNeeded).clear();
    }
    if (changes.size() > MOST_EDGES) {
      changes.pollFirstEntry();
    }
  }

  private Collection<Edge> from(long fromNanos, long toNanos) {
    long first = Objects.requireNonNullElse(edges.floorKey(fromNanos), fromNanos);
    return toNanos < fromNanos ? List.of() : edges.subMap(first, true, toNanos, true).values();
  }

  private boolean sameBefore(long nanos, Edge state) {
    Map.Entry<Long, Edge> before = edges.lowerEntry(nanos);
    return before == null || same(before.getValue(), state);
  }

  private static List<Edge> changes(List<Edge> edges) {
    List<Edge> changes = new ArrayList<>();
    for (Edge edge : edges) {
      if (changes.isEmpty() || !same(edge, changes.get(changes.size() - 1))) {
        changes.add(edge);
      }
    }
    return changes;
  }

  private static boolean same(Edge one, Edge other) {
    return one.at(0).equals(other.at(0));
  }
}
