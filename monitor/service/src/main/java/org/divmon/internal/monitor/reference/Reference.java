package org.divmon.internal.monitor.reference;

import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;

/**
 * Says of each scan of one recording whether a trip is due (R1) and whether one is permitted (R2).
 *
 * <p>R1 depends on the two scans that follow. So values are fed {@link #LOOK_AHEAD} scans before
 * they are played, and all that this class tells is about the scan that is being played. Scans are
 * evenly spaced. One thread uses it, and a scan allocates nothing.
 */
public final class Reference {
  public static final int LOOK_AHEAD = 2;

  /** The bits of the scan being played and of the two after it. */
  private static final int LASTS = 0b111;

  private static final int PLAYED = 0b100;

  private static final class Function {
    final Persistence strict;
    final Persistence generous;
    int tripped;
    int heldFromTheStart;
    boolean due;

    Function(Rig rig, TripFunction function) {
      strict = new Persistence(rig, function, false);
      generous = new Persistence(rig, function, true);
    }
  }

  private final Signal[] signals;
  private final boolean[] used;
  private final Function[] functions;
  private final long holdScans;
  private double[] played;
  private double[] next;
  private double[] afterNext;
  private int fed;
  private boolean started;
  private long holdLeftScans;
  private int demandClass;
  private boolean doubt;

  public Reference(Rig rig) {
    signals = rig.signals().toArray(new Signal[0]);
    used = new boolean[signals.length];
    functions = new Function[rig.trips().size()];
    for (int i = 0; i < functions.length; i++) {
      TripFunction function = rig.trips().get(i);
      functions[i] = new Function(rig, function);
      function.condition().signals().forEach(signal -> used[signal] = true);
      if (function.permissive() != null) {
        function.permissive().signals().forEach(signal -> used[signal] = true);
      }
    }
    holdScans = scansIn(rig, rig.timing().holdNanos());
    played = new double[signals.length];
    next = new double[signals.length];
    afterNext = new double[signals.length];
  }

  /** The number of scans that it takes for a time to pass. */
  public static long scansIn(Rig rig, long nanos) {
    return -Math.floorDiv(-nanos, rig.timing().scanNanos());
  }

  /** The number of scans with the same values after which more of them change nothing (T19). */
  public static long settlingScans(Rig rig) {
    long window = 0;
    long delay = 0;
    for (TripFunction function : rig.trips()) {
      window = Math.max(window, function.condition().windowNanos());
      delay = Math.max(delay, function.delayNanos());
    }
    return scansIn(rig, window) + scansIn(rig, delay) + scansIn(rig, rig.timing().holdNanos()) + 2;
  }

  /** Plays a scan that comes before the recording, and before any {@link #feed}. Nothing is due. */
  public void leadIn(double[] values) {
    saturate(values, played);
    permit();
  }

  /**
   * Takes the values of the next scan, with NaN for one that is not known. After the recording's
   * end, none is known.
   *
   * @return whether a scan was played, as it is in all but the first two calls
   */
  public boolean feed(double[] values) {
    double[] free = played;
    played = next;
    next = afterNext;
    afterNext = free;
    saturate(values, afterNext);
    demandClass = 0;
    doubt = false;
    for (int i = functions.length - 1; i >= 0; i--) {
      Function function = functions[i];
      function.tripped = shift(function.tripped, function.strict.step(afterNext));
      function.heldFromTheStart =
          shift(function.heldFromTheStart, function.strict.heldFromTheStart());
      function.due = function.tripped == LASTS || (function.due && function.tripped >= PLAYED);
      if (function.due) {
        demandClass = i + 1;
        doubt |= function.heldFromTheStart >= PLAYED;
      }
    }
    if (fed < LOOK_AHEAD) {
      fed++;
      return false;
    }
    permit();
    return true;
  }

  /** The true values of the scan, saturated to their ranges. Not to be kept or changed. */
  public double[] values() {
    return played;
  }

  public boolean due() {
    return demandClass != 0;
  }

  public boolean permitted() {
    return holdLeftScans > 0;
  }

  /** The first of the due functions, counted from 1 in the rig file; 0 if none is due. */
  public int demandClass() {
    return demandClass;
  }

  /** Whether a function is due whose condition has been there since the first scan. */
  public boolean doubt() {
    return doubt;
  }

  private void permit() {
    boolean cause = !started;
    started = true;
    for (int i = 0; i < used.length; i++) {
      cause |= used[i] && Double.isNaN(played[i]);
    }
    for (Function function : functions) {
      cause |= function.generous.step(played);
    }
    holdLeftScans = cause ? holdScans : holdLeftScans - 1;
  }

  private void saturate(double[] values, double[] into) {
    for (int i = 0; i < signals.length; i++) {
      Signal signal = signals[i];
      double value = values[i];
      if (value < signal.low()) {
        value = signal.low();
      } else if (value > signal.high()) {
        value = signal.high();
      } else if (signal.contact() && !Double.isNaN(value)) {
        value = value < 0.5 ? 0 : 1;
      }
      into[i] = value;
    }
  }

  private static int shift(int bits, boolean newest) {
    return ((bits << 1) | (newest ? 1 : 0)) & LASTS;
  }
}
