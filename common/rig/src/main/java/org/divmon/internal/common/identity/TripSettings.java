package org.divmon.internal.common.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.text.Decimals;
import org.divmon.internal.common.text.Durations;

/**
 * The settings that decide how a rig answers a demand, as canonical text. Journals store the text
 * and its fingerprint, so its form must not change. Comments, column names, units, priors and
 * bounds are no part of it. The order of trip functions is, since it decides a demand's class.
 */
public record TripSettings(String text) {
  /**
   * Raised whenever the trip path would answer a demand differently. Earlier evidence then stays in
   * sets of its own.
   */
  public static final int LOGIC_REVISION = 1;

  public static TripSettings of(Rig rig) {
    Timing timing = rig.timing();
    List<String> lines = new ArrayList<>();
    lines.add("logic " + LOGIC_REVISION);
    lines.add("scan " + Durations.format(timing.scanNanos()));
    lines.add("deadline " + Durations.format(timing.deadlineNanos()));
    lines.add("rearm " + Durations.format(timing.rearmNanos()));
    lines.add("voter_scan " + Durations.format(timing.voterScanNanos()));
    lines.add("hold " + Durations.format(timing.holdNanos()));
    lines.add("supervision " + Durations.format(timing.supervisionNanos()));
    lines.add("feedback " + Durations.format(timing.feedbackNanos()));
    lines.add("watchdog " + Durations.format(timing.watchdogNanos()));
    lines.add("bypass " + Durations.format(timing.bypassNanos()));
    for (TripFunction trip : rig.trips()) {
      Condition permissive = trip.permissive();
      lines.add(
          "trip "
              + trip.name()
              + ": "
              + describe(rig, trip.condition())
              + " delay "
              + Durations.format(trip.delayNanos())
              + (permissive == null ? "" : " while " + describe(rig, permissive)));
    }
    return new TripSettings(String.join("\n", lines));
  }

  /** The first 16 hexadecimal digits of the text's SHA-256. */
  public String fingerprint() {
    return Sha256.fingerprint(text);
  }

  /** Whether the rig files were alike, whichever revision of the logic ran them. */
  public boolean sameButForLogic(TripSettings other) {
    return withoutLogic().equals(other.withoutLogic());
  }

  private String withoutLogic() {
    return text.substring(text.indexOf('\n') + 1);
  }

  private static String describe(Rig rig, Condition condition) {
    String signals =
        condition.signals().stream()
            .map(index -> describe(rig.signals().get(index)))
            .sorted()
            .collect(Collectors.joining(", "));
    return condition.vote()
        + " of ("
        + signals
        + ") "
        + condition.sense().name().toLowerCase(Locale.ROOT)
        + " "
        + Decimals.plain(condition.setpoint())
        + " window "
        + Durations.format(condition.windowNanos())
        + " hysteresis "
        + Decimals.plain(condition.hysteresis())
        + " tolerance "
        + Decimals.plain(condition.tolerance());
  }

  static String describe(Signal signal) {
    return signal.contact()
        ? signal.name() + " contact"
        : signal.name()
            + " "
            + Decimals.plain(signal.low())
            + ".."
            + Decimals.plain(signal.high())
            + " "
            + signal.bits()
            + " bits";
  }
}
