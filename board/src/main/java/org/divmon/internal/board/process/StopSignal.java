package org.divmon.internal.board.process;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * On SIGTERM or Ctrl-C, acts at once, then keeps the JVM up a little while for this to be closed.
 */
public final class StopSignal implements AutoCloseable {
  private static final long WAIT_SECONDS = 6;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook;

  public StopSignal(Runnable atOnce) {
    hook =
        new Thread(
            () -> {
              atOnce.run();
              awaitClose();
            },
            "stop-signal");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      // The hook is running, and the latch has just released it.
    }
  }

  private void awaitClose() {
    try {
      boolean unused = closed.await(WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
