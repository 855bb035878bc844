package org.divmon.internal.board.wiring;

import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Signal;

/**
 * An analogue signal as a voltage at a converter. A 4-20 mA loop is the voltage across its shunt.
 *
 * @param lowVolts at the bottom of the signal's range
 * @param highVolts at the top; below {@code lowVolts} for a sensor that acts in reverse
 * @param leastGoodVolts at or below which a reading is bad (T3)
 * @param mostGoodVolts at or above which a reading is bad
 * @param shuntOhms 0 unless it is a current loop
 */
public record Analogue(
    Signal signal,
    Port port,
    double lowVolts,
    double highVolts,
    double leastGoodVolts,
    double mostGoodVolts,
    double shuntOhms) {

  /** A voltage with no fault bands. */
  public static Analogue voltage(Signal signal, Port port, double lowVolts, double highVolts) {
    return new Analogue(
        signal, port, lowVolts, highVolts, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
  }

  public double toVolts(double value) {
    return lowVolts + (value - signal.low()) / unitsPerVolt();
  }

  public double toValue(double volts) {
    return signal.low() + (volts - lowVolts) * unitsPerVolt();
  }

  /** The signal's count (T1), or {@link Channel#BAD} for NaN or a voltage in a fault band. */
  public int toCount(double volts) {
    return volts > leastGoodVolts && volts < mostGoodVolts
        ? signal.toCount(toValue(volts))
        : Channel.BAD;
  }

  /** One step of the converter, in the signal's unit. */
  public double converterStep() {
    return Math.abs(port.converter().stepVolts() * unitsPerVolt());
  }

  private double unitsPerVolt() {
    return (signal.high() - signal.low()) / (highVolts - lowVolts);
  }
}
