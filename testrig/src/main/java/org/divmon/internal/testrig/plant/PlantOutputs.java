package org.divmon.internal.testrig.plant;

import java.util.Arrays;
import java.util.function.LongSupplier;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.plant.PlantRecorder.Feedback;
import org.divmon.internal.testrig.wires.PlantPort;

/**
 * Writes one scan to the wiring. The order is: the marker falls, the permit rises, the values
 * change, the marker rises, the permit falls. If the process stops between any two writes, the
 * lines therefore neither demand a trip that is not due nor forbid one that is permitted.
 */
final class PlantOutputs {
  private final PlantPort port;
  private final LongSupplier clock;
  private final long scanNanos;
  private final long settlingScans;
  private final double[] written;

  /**
   * For each signal, whether a channel uses it and the wiring cannot send it as a bad reading. The
   * channels would take an unknown value there for a real one.
   */
  private final boolean[] hidesBadReading;

  private boolean started;
  private int markedClass;
  private boolean doubted;
  private boolean permitWanted;
  private boolean permit;
  private boolean reset;
  private long unreliableScans;

  PlantOutputs(Rig rig, PlantPort port, LongSupplier clock) {
    this.port = port;
    this.clock = clock;
    scanNanos = rig.timing().scanNanos();
    settlingScans = Reference.settlingScans(rig);
    written = new double[rig.signals().size()];
    hidesBadReading = new boolean[written.length];
    for (int signal = 0; signal < written.length; signal++) {
      hidesBadReading[signal] = rig.uses(signal) && !port.conveysBadReadings(signal);
    }
  }

  /**
   * Writes a scan.
   *
   * @param demandClass the due function, counted from 1; 0 for no marker
   */
  void scan(double[] values, int demandClass, boolean permitted, boolean doubt) {
    unreliableScans--;
    for (int signal = 0; signal < values.length; signal++) {
      unreliableScans =
          hidesBadReading[signal] && Double.isNaN(values[signal]) ? settlingScans : unreliableScans;
    }
    if (demandClass == 0) {
      unmark();
    }
    // The permit is kept for one scan longer than it is wanted, because a channel reads up to a
    // scan after the plant writes.
    boolean wanted = permitted || demandClass != 0 || unreliableScans > 0;
    boolean keepPermit = wanted || permitWanted;
    permitWanted = wanted;
    if (keepPermit) {
      setPermit(true);
    }
    long beforeNanos = clock.getAsLong();
    write(values);
    if (demandClass != 0) {
      mark(demandClass, doubt || unreliableScans > 0, beforeNanos);
    }
    setPermit(keepPermit);
    setReset(!keepPermit && !reset && !relayClosed());
  }

  /** Casts doubt on the demand that is marked, if there is one. */
  void doubt() {
    if (marked() && !doubted) {
      doubted = true;
      port.setDoubt(true);
    }
  }

  void unmark() {
    if (marked()) {
      port.unmark();
      markedClass = 0;
    }
  }

  /** Raises the permit, and then sets every signal to unknown. */
  void withdraw() {
    setPermit(true);
    double[] unknown = new double[written.length];
    Arrays.fill(unknown, Double.NaN);
    write(unknown);
  }

  void setPermit(boolean permitted) {
    if (permitted != permit) {
      port.setPermit(permitted);
      permit = permitted;
    }
  }

  boolean marked() {
    return markedClass != 0;
  }

  /** The function that was due when the marker rose, counted from 1; 0 while it is down. */
  int markedClass() {
    return markedClass;
  }

  Feedback feedback() {
    if (!port.has(Line.FEEDBACK)) {
      return Feedback.NOT_WIRED;
    }
    return port.relayClosed() ? Feedback.CLOSED : Feedback.OPEN;
  }

  boolean permit() {
    return permit;
  }

  /** Whether the voter is known to be latched. */
  boolean latched() {
    return feedback() == Feedback.OPEN;
  }

  private boolean relayClosed() {
    return feedback() == Feedback.CLOSED;
  }

  private void mark(int demandClass, boolean doubt, long valuesNanos) {
    boolean rising = !marked();
    if (rising) {
      doubted = doubt;
      markedClass = demandClass;
      port.mark(demandClass, doubt);
    }
    // A marker that comes long after its values would make a slow channel look quick.
    if (doubt || (rising && clock.getAsLong() - valuesNanos > scanNanos)) {
      doubt();
    }
  }

  private void write(double[] values) {
    for (int signal = 0; signal < written.length; signal++) {
      if (!started || Double.compare(values[signal], written[signal]) != 0) {
        port.setValue(signal, values[signal]);
        written[signal] = values[signal];
      }
    }
    started = true;
  }

  /** The voter resets only on a rising edge, so the plant presses reset in every other scan. */
  private void setReset(boolean pressed) {
    if (pressed != reset) {
      port.setReset(pressed);
      reset = pressed;
    }
  }
}
