package org.divmon.internal.monitor.capture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;

/** Reads what a {@link ColumnWriter} wrote. Damage is an {@link IllegalArgumentException}. */
final class ColumnReader {
  private final byte[] bytes;
  private int at;

  ColumnReader(byte[] deflated) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
      bytes = in.readAllBytes();
    } catch (IOException damaged) {
      throw new IllegalArgumentException("a capture fails its checksum", damaged);
    }
  }

  long number() {
    long bits = 0;
    for (int shift = 0; at < bytes.length; shift += 7) {
      byte next = bytes[at++];
      bits |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
    throw endsEarly();
  }

  long[] column(long rows) {
    if (rows < 0 || rows > bytes.length - at) {
      throw endsEarly();
    }
    long[] numbers = new long[(int) rows];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = number() + (row == 0 ? 0 : numbers[row - 1]);
    }
    return numbers;
  }

  long[] times() {
    long[] nanos = column(number());
    for (int row = 1; row < nanos.length; row++) {
      nanos[row] += nanos[row - 1];
    }
    return nanos;
  }

  private static IllegalArgumentException endsEarly() {
    return new IllegalArgumentException("a capture ends early");
  }
}
