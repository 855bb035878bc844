package org.divmon.internal.board.process;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.common.error.OperationException;

/**
 * Notices that a running program's files no longer have the content of its identity. The program
 * may read them again at any time, so its evidence could then bear the wrong name.
 */
final class ProgramFileWatch implements AutoCloseable {
  private static final long PERIOD_NANOS = 100_000_000L;

  /** A large folder is looked at less often, so that the watch takes at most a tenth of a core. */
  private static final int REST_FACTOR = 10;

  private final ProgramCommand command;
  private final Thread thread;

  /** Throws if a file has changed already, since the program may have loaded either content. */
  ProgramFileWatch(ProgramCommand command, Consumer<OperationException> changed) {
    this.command = command;
    requireNone(command.touchedAndChangedFile());
    thread = new Thread(() -> watch(changed), "program-files");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void watch(Consumer<OperationException> changed) {
    try {
      while (true) {
        long startNanos = System.nanoTime();
        requireNone(command.touchedAndChangedFile());
        long restNanos = Math.max(PERIOD_NANOS, REST_FACTOR * (System.nanoTime() - startNanos));
        TimeUnit.NANOSECONDS.sleep(restNanos);
      }
    } catch (OperationException change) {
      changed.accept(change);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private static void requireNone(Optional<Path> changed) {
    if (changed.isPresent()) {
      throw new OperationException(
          changed.get()
              + " changed while the program ran, so its evidence could bear the wrong identity;"
              + " start the channel again to run the program as it is now");
    }
  }
}
