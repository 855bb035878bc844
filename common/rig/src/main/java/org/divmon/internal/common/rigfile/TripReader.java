package org.divmon.internal.common.rigfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Condition.Sense;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.text.Decimals;
import org.divmon.internal.common.text.Suggestion;

/** Reads and checks {@code [trip.*]} tables. */
final class TripReader {
  private static final List<String> TRIP_SENSES =
      List.of("above", "below", "rises", "falls", "open");
  private static final List<String> PERMISSIVE_SENSES = List.of("above", "below", "open", "closed");
  private static final long MOST_WINDOW_SCANS = 1_000_000;

  private final List<Signal> signals;
  private final List<String> names;
  private final Timing timing;
  private long windowScans;

  TripReader(List<Signal> signals, Timing timing) {
    this.signals = signals;
    this.names = signals.stream().map(Signal::name).toList();
    this.timing = timing;
  }

  TripFunction trip(Section table) {
    return new TripFunction(
        table.name(),
        condition(table, TRIP_SENSES, List.of("window", "delay", "permissive")),
        table.has("permissive")
            ? condition(table.section("permissive"), PERMISSIVE_SENSES, List.of())
            : null,
        table.durationNanos("delay", 0));
  }

  private Condition condition(Section table, List<String> senses, List<String> moreKeys) {
    List<String> keys =
        new ArrayList<>(List.of("signal", "signals", "vote", "hysteresis", "tolerance"));
    keys.addAll(senses);
    keys.addAll(moreKeys);
    table.allow(keys);
    List<Integer> watched = watched(table);
    if (watched.size() > 1 && !table.has("vote")) {
      throw table.error("signals", "say how many of the signals must agree, as in vote = 2");
    }
    int vote = table.has("vote") ? table.integer("vote", 1, watched.size()) : 1;
    List<String> given = senses.stream().filter(table::has).toList();
    if (given.size() != 1) {
      throw table.error(
          given.isEmpty() ? "" : given.get(1), "give exactly one of " + String.join(", ", senses));
    }
    String key = given.get(0);
    Sense sense = Sense.valueOf(key.toUpperCase(Locale.ROOT));
    boolean contact = sense == Sense.OPEN || sense == Sense.CLOSED;
    boolean rate = sense == Sense.RISES || sense == Sense.FALLS;
    if (contact && !table.flag(key, true)) {
      throw table.error(key, "\"" + key + "\" can only be true");
    }
    refuseUnless(!contact, table, "hysteresis", key);
    refuseUnless(!contact, table, "tolerance", key);
    refuseUnless(rate, table, "window", key);
    Condition condition =
        new Condition(
            watched,
            vote,
            sense,
            contact ? 0 : table.number(key),
            rate ? window(table, watched.size()) : 0,
            notNegative(table, "hysteresis"),
            notNegative(table, "tolerance"));
    for (int index : watched) {
      Signal signal = signals.get(index);
      if (signal.contact() != contact) {
        throw table.error(
            key,
            "\""
                + key
                + "\" does not suit "
                + (contact ? "the analogue signal" : "the contact")
                + " \""
                + signal.name()
                + "\"");
      }
      if (rate) {
        checkRate(table, key, condition, signal);
      } else if (!contact) {
        checkLevel(table, key, condition, signal);
      }
    }
    return condition;
  }

  private List<Integer> watched(Section table) {
    if (table.has("signal") && table.has("signals")) {
      throw table.error("signals", "give \"signal\" or \"signals\", not both");
    }
    String key = table.has("signals") ? "signals" : "signal";
    List<Integer> watched = new ArrayList<>();
    for (String name : table.has("signals") ? table.texts(key) : List.of(table.text(key))) {
      int index = names.indexOf(name);
      if (index < 0) {
        throw table.error(
            key,
            "uses signal \""
                + name
                + "\", which has no [signal.*] table"
                + Suggestion.forUnknown(name, names));
      }
      if (watched.contains(index)) {
        throw table.error(key, "lists signal \"" + name + "\" twice");
      }
      watched.add(index);
    }
    if (watched.isEmpty()) {
      throw table.error(key, "\"signals\" is empty");
    }
    return watched;
  }

  private long window(Section table, int signalCount) {
    long nanos = table.durationNanos("window");
    if (nanos == 0 || nanos % timing.scanNanos() != 0) {
      throw table.error("window", "\"window\" must be a whole number of scans, and at least one");
    }
    windowScans += nanos / timing.scanNanos() * signalCount;
    if (windowScans > MOST_WINDOW_SCANS) {
      throw table.error(
          "window", "all windows together exceed the limit of " + MOST_WINDOW_SCANS + " scans");
    }
    return nanos;
  }

  private static void checkLevel(Section table, String key, Condition level, Signal signal) {
    double outwards = level.sense() == Sense.ABOVE ? 1 : -1;
    String range =
        "the range "
            + Decimals.plain(signal.low())
            + " to "
            + Decimals.plain(signal.high())
            + " of signal \""
            + signal.name()
            + "\"";
    if (outside(signal, level.setpoint())) {
      throw table.error(
          key, "the setpoint " + Decimals.plain(level.setpoint()) + " is outside " + range);
    }
    double clears = level.setpoint() - outwards * (level.hysteresis() + signal.step());
    if (level.hysteresis() > 0 && outside(signal, clears)) {
      throw table.error("hysteresis", "with this hysteresis it could never clear within " + range);
    }
    if (outside(signal, level.setpoint() + outwards * level.tolerance())) {
      throw table.error("tolerance", "with this tolerance it could never be due within " + range);
    }
  }

  private static void checkRate(Section table, String key, Condition rate, Signal signal) {
    double seconds = rate.windowNanos() / 1e9;
    if (rate.setpoint() <= 0) {
      throw table.error(key, "\"" + key + "\" must be a positive rate, in units a second");
    }
    if ((rate.setpoint() + rate.tolerance()) * seconds > signal.high() - signal.low()) {
      throw table.error(
          key,
          "over the window, this rate is more than the whole range of signal \""
              + signal.name()
              + "\"");
    }
    if ((rate.setpoint() - rate.hysteresis() - rate.tolerance()) * seconds < 3 * signal.step()) {
      throw table.error(
          key,
          "over the window, this rate less its hysteresis and tolerance is under three converter steps of signal \""
              + signal.name()
              + "\"; lengthen the window");
    }
  }

  private static boolean outside(Signal signal, double value) {
    return value < signal.low() || value > signal.high();
  }

  private static void refuseUnless(boolean suits, Section table, String key, String sense) {
    if (!suits && table.has(key)) {
      throw table.error(key, "\"" + key + "\" has no meaning with \"" + sense + "\"");
    }
  }

  private static double notNegative(Section table, String key) {
    double value = table.optionalNumber(key).orElse(0);
    if (value < 0) {
      throw table.error(key, "\"" + key + "\" cannot be negative");
    }
    return value;
  }
}
