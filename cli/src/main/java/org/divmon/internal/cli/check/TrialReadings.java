package org.divmon.internal.cli.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;

/**
 * Readings to try a program on, made from the rig file's signals and trips alone. They are quiet,
 * step away, stay for longer than any delay, and come back slowly through any hysteresis.
 */
final class TrialReadings {
  /** The scan at which the readings step away. */
  static final int STEP = 30;

  private static final int RETURN_SCANS = 300;
  private static final int LEAST_HOLD_SCANS = 150;
  private static final int MOST_HOLD_SCANS = 20_000;

  private final String name;
  private final Rig rig;
  private final double[] quiet;
  private final double[] away;
  private final int holdScans;
  private final long delayNanos;

  private TrialReadings(String name, Rig rig, double[] quiet, double[] away, long delayNanos) {
    this.name = name;
    this.rig = rig;
    this.quiet = quiet;
    this.away = away;
    this.delayNanos = delayNanos;
    long scans = 2 * (delayNanos / rig.timing().scanNanos());
    holdScans = (int) Math.min(MOST_HOLD_SCANS, LEAST_HOLD_SCANS + scans);
  }

  /** Readings that stay as they are. */
  static TrialReadings steady(Rig rig, double[] values, long delayNanos) {
    return new TrialReadings("steady readings", rig, values, values, delayNanos);
  }

  /** One that sets off each trip function, and then one to each end of each signal's range. */
  static List<TrialReadings> of(Rig rig, double[] quiet) {
    List<TrialReadings> all = new ArrayList<>();
    rig.trips().forEach(trip -> all.add(of(rig, quiet, trip)));
    // Without trip functions nothing says how long a program's delays are.
    long unknownDelay = rig.trips().isEmpty() ? rig.timing().deadlineNanos() : 0;
    for (int index = 0; index < quiet.length; index++) {
      Signal signal = rig.signals().get(index);
      for (boolean high : new boolean[] {true, false}) {
        double[] away = with(quiet, index, high ? signal.high() : signal.low());
        if (away[index] != quiet[index]) {
          String name = signal.name() + (high ? " at its highest" : " at its lowest");
          all.add(new TrialReadings(name, rig, quiet, away, unknownDelay));
        }
      }
    }
    double[] highest = rig.signals().stream().mapToDouble(Signal::high).toArray();
    double[] lowest = rig.signals().stream().mapToDouble(Signal::low).toArray();
    all.add(new TrialReadings("every signal at its highest", rig, quiet, highest, unknownDelay));
    all.add(new TrialReadings("every signal at its lowest", rig, quiet, lowest, unknownDelay));
    return all;
  }

  /** One in which every reading is bad, and then one for each signal alone. */
  static List<TrialReadings> bad(Rig rig, double[] quiet) {
    long longest = rig.trips().stream().mapToLong(TripFunction::delayNanos).max().orElse(0);
    double[] none = new double[quiet.length];
    Arrays.fill(none, Double.NaN);
    List<TrialReadings> all = new ArrayList<>();
    all.add(new TrialReadings("every reading bad", rig, quiet, none, longest));
    for (int index = 0; quiet.length > 1 && index < quiet.length; index++) {
      String name = rig.signals().get(index).name() + " bad";
      all.add(new TrialReadings(name, rig, quiet, with(quiet, index, Double.NaN), 0));
    }
    return all;
  }

  /** Values at which no trip function of the rig file should be due. */
  static double[] likelyQuiet(Rig rig) {
    double[] low = rig.signals().stream().mapToDouble(Signal::low).toArray();
    double[] high = rig.signals().stream().mapToDouble(Signal::high).toArray();
    for (TripFunction trip : rig.trips()) {
      Condition condition = trip.condition();
      for (int index : condition.signals()) {
        switch (condition.sense()) {
          case ABOVE -> high[index] = Math.min(high[index], condition.setpoint());
          case BELOW -> low[index] = Math.max(low[index], condition.setpoint());
          case OPEN -> low[index] = 1;
          case CLOSED -> high[index] = 0;
          case RISES, FALLS -> {}
        }
      }
    }
    double[] values = new double[low.length];
    Arrays.setAll(values, i -> possible(rig.signals().get(i), (low[i] + high[i]) / 2));
    return values;
  }

  /** A value anywhere in each signal's range. */
  static double[] random(Rig rig, Random random) {
    return rig.signals().stream()
        .mapToDouble(it -> possible(it, it.low() + random.nextDouble() * (it.high() - it.low())))
        .toArray();
  }

  /** A contact is 0 or 1, and nothing between. */
  private static double possible(Signal signal, double value) {
    return signal.contact() ? (value < 0.5 ? 0 : 1) : value;
  }

  String name() {
    return name;
  }

  /** The longest that the rig file lets a program wait before it trips on this. */
  long delayNanos() {
    return delayNanos;
  }

  int holdScans() {
    return holdScans;
  }

  int scans() {
    return STEP + holdScans + RETURN_SCANS + STEP;
  }

  /** Each signal's value, with NaN for a bad one. */
  double[] values(int scan) {
    double back = (double) (scan - STEP - holdScans) / RETURN_SCANS;
    if (scan < STEP || back >= 1) {
      return quiet;
    }
    if (back <= 0) {
      return away;
    }
    double[] values = new double[quiet.length];
    Arrays.setAll(
        values, i -> possible(rig.signals().get(i), away[i] + back * (quiet[i] - away[i])));
    return values;
  }

  private static TrialReadings of(Rig rig, double[] quiet, TripFunction trip) {
    double[] away = quiet.clone();
    if (trip.permissive() != null) {
      meet(rig, trip.permissive(), away);
    }
    meet(rig, trip.condition(), away);
    long delay = trip.delayNanos() + trip.condition().windowNanos();
    return new TrialReadings("trip " + trip.name(), rig, quiet, away, delay);
  }

  private static void meet(Rig rig, Condition condition, double[] values) {
    for (int index : condition.signals()) {
      Signal signal = rig.signals().get(index);
      values[index] =
          switch (condition.sense()) {
            case ABOVE, RISES, CLOSED -> signal.high();
            case BELOW, FALLS, OPEN -> signal.low();
          };
    }
  }

  private static double[] with(double[] values, int index, double value) {
    double[] changed = values.clone();
    changed[index] = value;
    return changed;
  }
}
