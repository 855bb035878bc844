package org.divmon.internal.cli.check;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.text.Durations;

/** Describes a trip function in words, so that its author can check that it says what was meant. */
final class TripWords {
  private TripWords() {}

  static String of(Rig rig, TripFunction trip) {
    Condition permissive = trip.permissive();
    return of(rig, trip.condition())
        + (trip.delayNanos() == 0 ? "" : ", for " + Durations.format(trip.delayNanos()))
        + (permissive == null ? "" : ", only while " + of(rig, permissive));
  }

  static String of(Rig rig, Condition condition) {
    List<Signal> signals = condition.signals().stream().map(rig.signals()::get).toList();
    String names = signals.stream().map(Signal::name).collect(Collectors.joining(", "));
    String unit = signals.get(0).unit().isEmpty() ? "" : " " + signals.get(0).unit();
    String setpoint = CheckText.exact(condition.setpoint()) + unit;
    String rate = setpoint + "/s or faster over " + Durations.format(condition.windowNanos());
    String sense =
        switch (condition.sense()) {
          case ABOVE -> "at or above " + setpoint;
          case BELOW -> "at or below " + setpoint;
          case RISES -> "rising " + rate;
          case FALLS -> "falling " + rate;
          case OPEN -> "open";
          case CLOSED -> "closed";
        };
    return (signals.size() == 1 ? names : condition.vote() + " of (" + names + ")")
        + " "
        + sense
        + margins(condition);
  }

  private static String margins(Condition condition) {
    StringJoiner words = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (condition.hysteresis() > 0) {
      words.add("hysteresis " + CheckText.exact(condition.hysteresis()));
    }
    if (condition.tolerance() > 0) {
      words.add("tolerance " + CheckText.exact(condition.tolerance()));
    }
    return words.toString();
  }
}
