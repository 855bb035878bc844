package org.divmon.internal.board.uplink;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.common.error.OperationException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** An outbox's folder, which one process has at a time. */
final class OutboxFolder implements OutboxDisk, AutoCloseable {
  private final Path path;
  private @Nullable FileChannel lock;

  /** A folder that cannot be made is no error here: protection must not depend on a disk. */
  OutboxFolder(Path path) {
    this.path = path;
    boolean taken = false;
    try {
      Files.createDirectories(path);
      lock = FileChannel.open(path.resolve("lock"), CREATE, WRITE);
      taken = lock.tryLock() == null;
    } catch (OverlappingFileLockException inThisProcess) {
      taken = true;
    } catch (IOException unusable) {
      Logger.warn("cannot use the outbox {}: {}", path, unusable.toString());
    }
    if (taken) {
      close();
      throw new OperationException(
          path + ": another process is using this outbox; stop it, or give another --outbox");
    }
  }

  @Override
  public List<String> list() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Override
  public long size(String name) throws IOException {
    return Files.size(path.resolve(name));
  }

  @Override
  public byte[] read(String name) throws IOException {
    return Files.readAllBytes(path.resolve(name));
  }

  @Override
  public void write(String name, long offset, byte[] bytes) throws IOException {
    try (FileChannel file = FileChannel.open(path.resolve(name), CREATE, WRITE)) {
      file.truncate(offset).position(offset);
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        file.write(rest);
      }
      file.force(false);
    }
    if (offset == 0) {
      try (FileChannel folder = FileChannel.open(path, READ)) {
        folder.force(true);
      }
    }
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(path.resolve(name));
  }

  @Override
  public void close() {
    try {
      if (lock != null) {
        lock.close();
      }
    } catch (IOException unreleased) {
      Logger.debug(unreleased, "the lock goes with the process");
    }
  }
}
