package org.divmon.internal.common.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes in one long, the first in its lowest bits, to look at them all in one step. */
final class PackedBytes {
  static final long TOP_BITS = 0x8080808080808080L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PackedBytes() {}

  static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  /** A word with this value in every byte. */
  static long each(int value) {
    return value * 0x0101010101010101L;
  }

  /** The top bit of each byte that is greater than a limit from 0 to 127. */
  static long above(long word, int limit) {
    return (((word & ~TOP_BITS) + each(0x7f - limit)) | word) & TOP_BITS;
  }
}
