package org.divmon.internal.monitor.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.divmon.internal.common.error.OperationException;

/**
 * Lets a review write between two transactions of the journal's writer. A busy monitor begins its
 * next one so soon that SQLite's own waiting may never find the gap, so a review asks for its turn
 * by making an empty file beside the journal.
 */
final class ReviewTurn {
  /** Longer than SQLite sleeps between two attempts to lock. */
  private static final int MOST_WAIT_MILLIS = 300;

  private static final int ATTEMPTS = 20;
  private static final int ATTEMPT_MILLIS = 500;

  private final Path request;

  /** For a journal whose links are resolved. */
  ReviewTurn(Path realFile) {
    request = Path.of(realFile + "-review");
  }

  /** Begins a writing transaction, or gives up after ten seconds. */
  void begin(Database database) {
    database.script("PRAGMA busy_timeout = " + ATTEMPT_MILLIS);
    try {
      for (int attempt = 1; ; attempt++) {
        ask();
        try {
          database.begin();
          return;
        } catch (OperationException busy) {
          if (attempt == ATTEMPTS) {
            throw busy;
          }
        }
      }
    } finally {
      withdraw();
    }
  }

  /** For the writer, after a commit: waits briefly until a review that has asked holds the lock. */
  void giveWay() {
    if (!asked()) {
      return;
    }
    for (int waited = 0; waited < MOST_WAIT_MILLIS && asked(); waited++) {
      LockSupport.parkNanos(1_000_000);
    }
    // A review that was killed must not hold up every later commit. One that lives asks again.
    withdraw();
  }

  private boolean asked() {
    return request.toFile().exists();
  }

  private void ask() {
    try {
      Files.write(request, new byte[0]);
    } catch (IOException harmless) {
      // The review still gets its turn as soon as the writer pauses.
    }
  }

  private void withdraw() {
    try {
      Files.deleteIfExists(request);
    } catch (IOException harmless) {
      // What stays behind only slows the writer's commits.
    }
  }
}
