package org.divmon.internal.testrig.campaign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.replay.ScanSamples;

/**
 * Tells the classes of a profile that are meant to give demands from its near misses, by playing a
 * few draws of each to the reference. They are no draws of any campaign.
 *
 * <p>A class is meant to if it mostly makes a function due, leaving aside a permissive that the
 * class does not itself set. It is also meant to if it mostly passes the setpoint of a function
 * that no class makes due, whatever the permissive and the delay.
 */
final class ExpectedClasses {
  private static final int DRAWS = 8;

  private ExpectedClasses() {}

  static List<String> of(Rig rig, Map<String, Shape> classes) {
    Map<String, Map<TripFunction, Integer>> timesDue = new HashMap<>();
    classes.forEach((name, shape) -> timesDue.put(name, timesDue(rig, shape)));
    Set<TripFunction> everDue = new HashSet<>();
    timesDue.values().forEach(times -> everDue.addAll(times.keySet()));
    List<String> expected = new ArrayList<>();
    classes.forEach(
        (name, shape) -> {
          Map<TripFunction, Integer> times = timesDue.getOrDefault(name, Map.of());
          if (rig.trips().stream()
              .map(trip -> everDue.contains(trip) ? asMeant(trip, shape) : bare(trip))
              .anyMatch(trip -> 2 * times.getOrDefault(trip, 0) > DRAWS)) {
            expected.add(name);
          }
        });
    return expected;
  }

  private static TripFunction asMeant(TripFunction trip, Shape shape) {
    Condition permissive = trip.permissive();
    return permissive == null || permissive.signals().stream().anyMatch(shape::sets)
        ? trip
        : new TripFunction(trip.name(), trip.condition(), null, trip.delayNanos());
  }

  private static TripFunction bare(TripFunction trip) {
    return new TripFunction(trip.name(), trip.condition(), null, 0);
  }

  /** In how many draws each function, and each lenient form of it, falls due; absent for none. */
  private static Map<TripFunction, Integer> timesDue(Rig rig, Shape shape) {
    Set<TripFunction> forms = new HashSet<>();
    rig.trips().forEach(trip -> forms.addAll(List.of(trip, asMeant(trip, shape), bare(trip))));
    Map<TripFunction, Integer> times = new HashMap<>();
    for (TripFunction form : forms) {
      Rig alone = new Rig(rig.name(), rig.timing(), rig.confidence(), rig.signals(), List.of(form));
      for (int draw = 0; draw < DRAWS; draw++) {
        if (fallsDue(alone, shape.draw(new SplitMix64((long) draw)))) {
          times.merge(form, 1, Integer::sum);
        }
      }
    }
    return times;
  }

  private static boolean fallsDue(Rig rig, ScanSamples samples) {
    Reference reference = new Reference(rig);
    long mostScans = Reference.settlingScans(rig) + Reference.LOOK_AHEAD;
    while (samples.next()) {
      for (long scan = Math.min(samples.scans(), mostScans); scan > 0; scan--) {
        if (reference.feed(samples.values()) && reference.due()) {
          return true;
        }
      }
    }
    return false;
  }
}
