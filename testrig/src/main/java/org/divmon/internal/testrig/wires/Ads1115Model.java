package org.divmon.internal.testrig.wires;

import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;

/**
 * An ADS1115's registers and single-shot conversions (datasheet SBAS444), without the comparator.
 */
final class Ads1115Model implements SimulatedI2c.Device {
  private static final int CONVERSION = 0;
  private static final int CONFIG = 1;

  /**
   * The configuration register's OS bit. Writing 1 starts a conversion, and it reads 0 until that
   * ends.
   */
  private static final int OS = 0x8000;

  private static final int[] POSITIVE_INPUT = {0, 0, 1, 2, 0, 1, 2, 3};
  private static final int[] NEGATIVE_INPUT = {1, 3, 3, 3};
  private static final double[] RANGE_VOLTS = {
    6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256
  };
  private static final int[] SAMPLES_PER_SECOND = {8, 16, 32, 64, 128, 250, 475, 860};

  private final IntToDoubleFunction inputVolts;
  private final LongSupplier clock;
  private final int[] registers = {0, 0x0583, 0x8000, 0x7fff};
  private int pointer;
  private boolean converting;
  private int convertingConfig;
  private long doneNanos;
  private double sampledVolts;

  /** While an input is at NaN, its conversion does not finish. */
  Ads1115Model(IntToDoubleFunction inputVolts, LongSupplier clock) {
    this.inputVolts = inputVolts;
    this.clock = clock;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length) {
    advance();
    pointer = bytes[offset] & 0b11;
    if (length < 3 || pointer == CONVERSION) {
      return;
    }
    int value = (bytes[offset + 1] & 0xff) << 8 | (bytes[offset + 2] & 0xff);
    registers[pointer] = pointer == CONFIG ? value & ~OS : value;
    if (pointer == CONFIG && (value & OS) != 0 && !converting) {
      converting = true;
      convertingConfig = value;
      sampledVolts = sample();
      doneNanos = clock.getAsLong() + 1_000_000_000L / SAMPLES_PER_SECOND[value >> 5 & 0b111];
    }
  }

  @Override
  public void send(byte[] bytes, int offset, int length) {
    advance();
    int value = registers[pointer] | (pointer == CONFIG && !converting ? OS : 0);
    for (int index = 0; index < length; index++) {
      bytes[offset + index] = (byte) (index % 2 == 0 ? value >> 8 : value);
    }
  }

  private void advance() {
    if (!converting || clock.getAsLong() - doneNanos < 0) {
      return;
    }
    if (Double.isNaN(sampledVolts)) {
      sampledVolts = sample();
    }
    if (!Double.isNaN(sampledVolts)) {
      long code = Math.round(32768 * sampledVolts / RANGE_VOLTS[convertingConfig >> 9 & 0b111]);
      registers[CONVERSION] = (int) Math.max(-32768, Math.min(32767, code)) & 0xffff;
      converting = false;
    }
  }

  private double sample() {
    int multiplexer = convertingConfig >> 12 & 0b111;
    double negative =
        multiplexer < NEGATIVE_INPUT.length
            ? inputVolts.applyAsDouble(NEGATIVE_INPUT[multiplexer])
            : 0;
    return inputVolts.applyAsDouble(POSITIVE_INPUT[multiplexer]) - negative;
  }
}
