package org.divmon.internal.testrig.plant;

import java.util.Arrays;
import java.util.function.LongSupplier;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.wires.PlantPort;

/**
 * Writes one scan to the wiring, in an order that claims nothing untrue if the process stops
 * between any two writes: the marker falls, the permit rises, values change, the marker rises, the
 * permit falls.
 */
final class PlantOutputs {
  private final PlantPort port;
  private final LongSupplier clock;
  private final long scanNanos;
  private final long settlingScans;
  private final double[] written;

  /** The signals that a channel uses, and on which an unknown value may pass for a real one. */
  private final boolean[] misleading;

  private boolean started;
  private int markedClass;
  private boolean doubted;
  private boolean permitWanted;
  private boolean permit;
  private boolean reset;
  private long misledScans;

  PlantOutputs(Rig rig, PlantPort port, LongSupplier clock) {
    this.port = port;
    this.clock = clock;
    scanNanos = rig.timing().scanNanos();
    settlingScans = Reference.settlingScans(rig);
    written = new double[rig.signals().size()];
    misleading = new boolean[written.length];
    for (int signal = 0; signal < written.length; signal++) {
      misleading[signal] = rig.uses(signal) && !port.conveysBadReadings(signal);
    }
  }

  /**
   * Writes a scan.
   *
   * @param demandClass the due function, counted from 1; 0 for no marker
   */
  void scan(double[] values, int demandClass, boolean permitted, boolean doubt) {
    misledScans--;
    for (int signal = 0; signal < values.length; signal++) {
      misledScans =
          misleading[signal] && Double.isNaN(values[signal]) ? settlingScans : misledScans;
    }
    if (demandClass == 0) {
      unmark();
    }
    // One scan more, since a channel reads up to a scan after the plant writes.
    boolean wanted = permitted || demandClass != 0 || misledScans > 0;
    boolean held = wanted || permitWanted;
    permitWanted = wanted;
    if (held) {
      setPermit(true);
    }
    long beforeNanos = clock.getAsLong();
    write(values);
    if (demandClass != 0) {
      mark(demandClass, doubt || misledScans > 0, beforeNanos);
    }
    setPermit(held);
    setReset(!held && !reset && !relayClosed());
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

  /** Takes every signal away, under a permit. */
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

  boolean permit() {
    return permit;
  }

  /** Whether the voter is known to be latched. */
  boolean latched() {
    return port.has(Line.FEEDBACK) && !port.relayClosed();
  }

  private boolean relayClosed() {
    return port.has(Line.FEEDBACK) && port.relayClosed();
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

  /** Only an edge resets, so the operator presses in every other scan. */
  private void setReset(boolean pressed) {
    if (pressed != reset) {
      port.setReset(pressed);
      reset = pressed;
    }
  }
}
