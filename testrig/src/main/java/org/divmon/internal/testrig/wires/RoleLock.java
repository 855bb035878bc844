package org.divmon.internal.testrig.wires;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.error.OperationException;

/** Keeps a role's pins to one process until it ends, as the kernel does for real pins. */
final class RoleLock {
  private final FileChannel file;

  RoleLock(Path folder, Role role) {
    Path path = folder.resolve(role.label() + ".lock");
    try {
      file = FileChannel.open(path, CREATE, WRITE);
      if (!locked(file)) {
        file.close();
        throw new OperationException(
            "another " + role.label() + " is running on the simulated wiring in " + folder);
      }
    } catch (IOException failed) {
      throw new OperationException("cannot lock " + path + ": " + failed, failed);
    }
  }

  void release() {
    try {
      file.close();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static boolean locked(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }
}
