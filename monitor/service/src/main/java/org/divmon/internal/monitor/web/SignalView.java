package org.divmon.internal.monitor.web;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Condition.Sense;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.text.Decimals;

/** What the page needs to show a signal's readings against its setpoints. */
record SignalView(
    String name, String unit, boolean contact, double low, double high, List<Setpoint> setpoints) {
  /** A condition on the signal: one that trips, or a permissive. */
  record Setpoint(@Json.LowerCase Sense sense, double level, boolean permissive, String words) {}

  /** The signals that a trip function reads, in the rig file's order. */
  static List<SignalView> of(Rig rig) {
    return IntStream.range(0, rig.signals().size())
        .filter(rig::uses)
        .mapToObj(index -> of(rig, index))
        .toList();
  }

  private static SignalView of(Rig rig, int index) {
    Signal signal = rig.signals().get(index);
    List<Setpoint> setpoints = new ArrayList<>();
    for (TripFunction trip : rig.trips()) {
      if (trip.condition().signals().contains(index)) {
        setpoints.add(setpoint(trip.condition(), false, "Trips", signal));
      }
      Condition permissive = trip.permissive();
      if (permissive != null && permissive.signals().contains(index)) {
        setpoints.add(setpoint(permissive, true, "Arms " + trip.name(), signal));
      }
    }
    return new SignalView(
        signal.name(),
        signal.unit(),
        signal.contact(),
        signal.low(),
        signal.high(),
        setpoints.stream().distinct().toList());
  }

  private static Setpoint setpoint(
      Condition condition, boolean permissive, String effect, Signal signal) {
    String level = (Decimals.plain(condition.setpoint()) + " " + signal.unit()).strip();
    String when =
        switch (condition.sense()) {
          case ABOVE -> "at or above " + level;
          case BELOW -> "at or below " + level;
          case RISES -> "on a rise of " + level + "/s";
          case FALLS -> "on a fall of " + level + "/s";
          case OPEN -> "when open";
          case CLOSED -> "when closed";
        };
    int voters = condition.signals().size();
    String vote = voters == 1 ? "" : ", " + condition.vote() + " of " + voters;
    return new Setpoint(
        condition.sense(), condition.setpoint(), permissive, effect + " " + when + vote);
  }
}
