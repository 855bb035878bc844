package org.divmon.internal.monitor.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes whole numbers so that small differences take few bytes, for a {@link ColumnReader}. */
final class ColumnWriter {
  private static final int LONGEST_NUMBER_BYTES = 10;

  private byte[] bytes = new byte[4096];
  private int size;

  /** Seven bits to a byte, lowest first, with the sign in the lowest bit. */
  void number(long number) {
    if (size + LONGEST_NUMBER_BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    long rest = (number << 1) ^ (number >> 63);
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  /** Each number less the one before. */
  void column(int rows, IntToLongFunction numbers) {
    long last = 0;
    for (int row = 0; row < rows; row++) {
      long next = numbers.applyAsLong(row);
      number(next - last);
      last = next;
    }
  }

  /** The number of rows, and the column of the steps between the times, which seldom change. */
  void times(int rows, IntToLongFunction nanos) {
    number(rows);
    column(rows, row -> nanos.applyAsLong(row) - (row == 0 ? 0 : nanos.applyAsLong(row - 1)));
  }

  byte[] deflated() {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(deflated, deflater)) {
      out.write(bytes, 0, size);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } finally {
      deflater.end();
    }
    return deflated.toByteArray();
  }
}
