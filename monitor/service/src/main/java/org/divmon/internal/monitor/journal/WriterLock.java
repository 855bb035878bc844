package org.divmon.internal.monitor.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.divmon.internal.common.error.OperationException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second writer away for as long as the first has the journal open. SQLite's own locks last
 * for one transaction only. The lock is released when its process ends, so a file left behind
 * blocks nobody.
 */
final class WriterLock implements AutoCloseable {
  /** Closing any channel to a file drops the whole process's lock, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final String HOLDER = "another divmon";
  private static final int ATTEMPTS = 5;

  private final Path path;
  private final FileChannel channel;

  private WriterLock(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /**
   * Takes the lock, or refuses at once.
   *
   * @param file the journal as the user named it
   * @param realFile the same with links resolved
   */
  static WriterLock take(Path file, Path realFile) {
    Path path = Path.of(realFile + "-lock");
    if (!HELD.add(path)) {
      throw JournalErrors.inUse(file, HOLDER);
    }
    try {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Object before = identity(path);
        FileChannel channel =
            FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = channel.tryLock() != null;
        // The last holder may have deleted the file between our opening and locking it.
        if (locked && before != null && before.equals(identity(path))) {
          return new WriterLock(path, channel);
        }
        channel.close();
        if (!locked) {
          break;
        }
      }
    } catch (IOException problem) {
      HELD.remove(path);
      throw new OperationException(
          file
              + ": cannot lock the journal for writing ("
              + problem.getMessage()
              + "); check that its folder is writable and the disk is not full",
          problem);
    }
    HELD.remove(path);
    throw JournalErrors.inUse(file, HOLDER);
  }

  @Override
  public void close() {
    try (channel) {
      Files.deleteIfExists(path);
    } catch (IOException harmless) {
      // An unlocked file that stays behind is taken over by the next writer.
    } finally {
      HELD.remove(path);
    }
  }

  private static @Nullable Object identity(Path path) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
    } catch (NoSuchFileException absent) {
      return null;
    }
  }
}
