package org.divmon.internal.monitor.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.monitor.judge.Finding.Edge;

/** The first changes of the marker, both trip lines and the relay, from a finding's start. */
final class Timeline {
  private static final int MOST_EDGES = 32;

  private final long startNanos;
  private final List<Edge> edges = new ArrayList<>();

  /** Begins with the state before the start, at offset -1. */
  Timeline(VoterEvent before, VoterEvent start) {
    startNanos = start.nanos();
    edges.add(Edge.of(-1, before));
    add(start);
  }

  void add(VoterEvent event) {
    Edge last = edges.get(edges.size() - 1);
    if (edges.size() < MOST_EDGES && !Edge.of(last.offsetNanos(), event).equals(last)) {
      edges.add(Edge.of(event.nanos() - startNanos, event));
    }
  }

  /** The edges, and the last state again at the time up to which it is known to hold. */
  List<Edge> until(long endNanos) {
    List<Edge> all = new ArrayList<>(edges);
    Edge last = edges.get(edges.size() - 1);
    if (edges.size() < MOST_EDGES && endNanos - startNanos > last.offsetNanos()) {
      all.add(new Edge(endNanos - startNanos, last.marker(), last.a(), last.b(), last.relayOpen()));
    }
    return List.copyOf(all);
  }

  /**
   * The same with offsets from {@code originNanos}. Empty if the chart starts after that time, or
   * has had to drop edges.
   */
  Optional<List<Edge>> around(long originNanos, long endNanos) {
    long shift = startNanos - originNanos;
    if (shift > 0 || edges.size() == MOST_EDGES) {
      return Optional.empty();
    }
    return Optional.of(
        until(endNanos).stream()
            .map(e -> new Edge(e.offsetNanos() + shift, e.marker(), e.a(), e.b(), e.relayOpen()))
            .toList());
  }
}
