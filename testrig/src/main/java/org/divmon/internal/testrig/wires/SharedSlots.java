package org.divmon.internal.testrig.wires;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;

/** Volatile longs in a memory-mapped file. They start at zero, and outlive every process. */
final class SharedSlots {
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final ByteBuffer memory;

  /**
   * Opens or creates the file.
   *
   * @param layout a number other than 0 that identifies what the slots mean; a file that was made
   *     with a different one is refused
   */
  SharedSlots(Path folder, int slots, long layout) {
    long bytes = offset(slots);
    try {
      Files.createDirectories(folder);
      try (FileChannel file =
          FileChannel.open(folder.resolve("divmon.wires"), CREATE, READ, WRITE)) {
        if (file.size() != 0 && file.size() != bytes) {
          throw otherRigError(folder);
        }
        memory = file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
      }
    } catch (IOException failed) {
      throw new OperationException(
          "cannot keep simulated wiring in " + folder + ": " + failed, failed);
    }
    long found = (long) LONGS.compareAndExchange(memory, 0, 0L, layout);
    if (found != 0 && found != layout) {
      throw otherRigError(folder);
    }
  }

  long get(int slot) {
    return (long) LONGS.getVolatile(memory, offset(slot));
  }

  void set(int slot, long value) {
    LONGS.setVolatile(memory, offset(slot), value);
  }

  void increment(int slot) {
    long unused = (long) LONGS.getAndAdd(memory, offset(slot), 1L);
  }

  private static int offset(int slot) {
    return (slot + 1) * Long.BYTES;
  }

  private static InputException otherRigError(Path folder) {
    return new InputException(
        folder,
        "holds the simulated wiring of another rig, or of other settings; name a new folder");
  }
}
