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
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Edge;

/** The recent changes of the marker, both trip lines and the relay, on the voter's clock. */
final class LineHistory {
  private static final int MOST_EDGES = 20_000;

  private final long keptNanos;
  private final NavigableMap<Long, Edge> edges = new TreeMap<>();
  private int demandClass;

  LineHistory(long keptNanos) {
    this.keptNanos = keptNanos;
  }

  /** A change of the due function is kept as an edge too, since the judge takes it for a rise. */
  void add(VoterEvent event) {
    Edge edge = Edge.of(event.nanos(), event);
    int number = VoterState.demandClass(event.state());
    if (!edges.isEmpty() && number == demandClass && same(edge, edges.lastEntry().getValue())) {
      return;
    }
    demandClass = number;
    edges.put(event.nanos(), edge);
    Long oldestNeeded = edges.floorKey(event.nanos() - keptNanos);
    if (oldestNeeded != null) {
      edges.headMap(oldestNeeded).clear();
    }
    if (edges.size() > MOST_EDGES) {
      edges.pollFirstEntry();
    }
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
  long decisiveRise(Finding.Demand demand) {
    List<Edge> timeline = demand.timeline();
    if (timeline.size() > 1) {
      long lengthNanos = timeline.get(timeline.size() - 1).offsetNanos();
      List<Edge> wanted = changes(timeline.subList(1, timeline.size()));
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

  /** The first rise of the marker in a span that follows a pause of at least the given length. */
  OptionalLong riseAfterPause(long fromNanos, long toNanos, long pauseNanos) {
    long offSinceNanos = Long.MAX_VALUE;
    for (Edge edge : from(fromNanos, toNanos)) {
      if (edge.marker() && offSinceNanos <= edge.offsetNanos() - pauseNanos) {
        return OptionalLong.of(edge.offsetNanos());
      }
      offSinceNanos =
          edge.marker()
              ? Long.MAX_VALUE
              : Math.min(offSinceNanos, Math.max(fromNanos, edge.offsetNanos()));
    }
    return OptionalLong.empty();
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
