package org.divmon.internal.cli.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.host.Folders;
import org.tinylog.Logger;

/** The demo's temporary folders. Closing this deletes them. */
final class DemoFolders implements AutoCloseable {
  private static final String PREFIX = "divmon-demo-";
  private static final Path SHARED_MEMORY = Path.of("/dev/shm");

  private final Path files;
  private final Path memory;

  DemoFolders() {
    try {
      files = Files.createTempDirectory(PREFIX);
    } catch (IOException failed) {
      throw new OperationException(
          "cannot make a folder in " + System.getProperty("java.io.tmpdir") + ": " + failed,
          failed);
    }
    memory = inMemory().orElse(files);
  }

  /** A folder on disk. Native libraries go here, since shared memory may be mounted noexec. */
  Path files() {
    return files;
  }

  /**
   * A folder in memory, if possible. Wires and outboxes go here, so that a busy disk delays no
   * scan.
   */
  Path memory() {
    return memory;
  }

  @Override
  public void close() {
    Stream.of(memory, files).distinct().forEach(DemoFolders::delete);
  }

  private static Optional<Path> inMemory() {
    try {
      return Optional.of(Files.createTempDirectory(SHARED_MEMORY, PREFIX));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private static void delete(Path folder) {
    try {
      Folders.delete(folder);
    } catch (IOException | UncheckedIOException failed) {
      Logger.warn("cannot remove {}: {}", folder, failed.getMessage());
    }
  }
}
