package org.divmon.internal.monitor.live;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.common.link.NodeEvent;

/**
 * A channel's latest trips, whose causes are published with a disagreement. They never affect how a
 * demand is judged.
 */
final class ChannelCauses {
  private static final int MOST_TRIPS = 8;

  /**
   * How far a trip may be from a disagreement, since the channel and the voter have different
   * clocks.
   */
  private static final long NEAR_MILLIS = 500;

  private final Deque<NodeEvent> trips = new ArrayDeque<>();
  private boolean tripped;

  void add(NodeEvent event) {
    boolean was = tripped;
    tripped = (event.state() & NodeEvent.TRIPPED) != 0;
    if (tripped && !was) {
      trips.addFirst(event);
      if (trips.size() > MOST_TRIPS) {
        trips.removeLast();
      }
    }
  }

  /** The {@code causes} and {@code values} of the trip at about this time; empty if none is. */
  Map<String, Object> near(long epochMillis) {
    Map<String, Object> fields = new LinkedHashMap<>();
    trips.stream()
        .filter(trip -> Math.abs(trip.epochMillis() - epochMillis) <= NEAR_MILLIS)
        .min(Comparator.comparingLong(trip -> Math.abs(trip.epochMillis() - epochMillis)))
        .ifPresent(trip -> trip.addReadings(fields));
    return fields;
  }
}
