package org.divmon.internal.cli.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.divmon.internal.common.error.OperationException;
import org.tinylog.Logger;

/** The demo's folders, which go when it does. */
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

  /** For native libraries, which shared memory may not be allowed to run. */
  Path files() {
    return files;
  }

  /** For wires and outboxes, so that a busy disk holds up no scan. */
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
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException failed) {
      Logger.warn("cannot remove {}: {}", folder, failed.getMessage());
    }
  }
}
