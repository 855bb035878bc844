package org.divmon.internal.monitor.web;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * A bounded pool for HTTP exchanges. The JDK's server has no timeout for one read or write, so a
 * worker that a client holds up for too long is interrupted, which closes that client's socket.
 */
final class Workers implements Executor, AutoCloseable {
  private static final int MOST_WAITING = 128;

  private final ThreadPoolExecutor pool;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Workers::daemon);
  private final Map<Thread, Long> progressNanos = new HashMap<>();
  private final long timeoutNanos;

  @SuppressWarnings("FutureReturnValueIgnored") // The check runs until close, and cannot throw.
  Workers(int threads, Duration clientTimeout) {
    timeoutNanos = clientTimeout.toNanos();
    pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            10,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            Workers::daemon);
    pool.allowCoreThreadTimeOut(true);
    timer.scheduleWithFixedDelay(
        this::interruptOverdue, timeoutNanos, timeoutNanos / 4, TimeUnit.NANOSECONDS);
  }

  @Override
  public void execute(Runnable exchange) {
    pool.execute(
        () -> {
          progressed();
          try {
            exchange.run();
          } finally {
            finished();
          }
        });
  }

  /** Restarts the timeout of the calling worker. */
  synchronized void progressed() {
    progressNanos.put(Thread.currentThread(), System.nanoTime());
  }

  @Override
  public void close() {
    timer.shutdownNow();
    pool.shutdownNow();
  }

  private synchronized void finished() {
    progressNanos.remove(Thread.currentThread());
  }

  private synchronized void interruptOverdue() {
    long nowNanos = System.nanoTime();
    progressNanos.forEach(
        (worker, sinceNanos) -> {
          if (nowNanos - sinceNanos > timeoutNanos) {
            worker.interrupt();
          }
        });
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "divmon-http");
    thread.setDaemon(true);
    return thread;
  }
}
