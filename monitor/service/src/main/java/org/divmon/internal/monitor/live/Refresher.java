package org.divmon.internal.monitor.live;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A thread that brings stale things up to date. Changes that come while it works or pauses are
 * taken together, so that those who report them never wait and nothing queues up.
 */
final class Refresher<T> implements AutoCloseable {
  private static final long CLOSE_MILLIS = 2000;

  private final Thread thread;
  private final long pauseMillis;
  private final Consumer<Set<T>> refresh;
  private final Semaphore woken = new Semaphore(0);
  private final CountDownLatch closed = new CountDownLatch(1);
  private Set<T> stale = new LinkedHashSet<>();
  private boolean working;
  private volatile @Nullable Throwable failure;

  Refresher(String name, long pauseMillis, Consumer<Set<T>> refresh) {
    this.pauseMillis = pauseMillis;
    this.refresh = refresh;
    thread = new Thread(this::run, name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, cause) -> failure = cause);
  }

  void start() {
    thread.start();
  }

  synchronized void stale(T thing) {
    if (stale.isEmpty()) {
      woken.release();
    }
    stale.add(thing);
  }

  /** Whether nothing is stale, or still being refreshed. */
  synchronized boolean current() {
    return stale.isEmpty() && !working;
  }

  /** Throws what ended the thread: a monitor must not go on showing an old estimate as current. */
  void check() {
    Throwable cause = failure;
    if (cause != null) {
      throw cause instanceof RuntimeException known ? known : new IllegalStateException(cause);
    }
  }

  /** Waits briefly for a last refresh. */
  @Override
  public void close() {
    closed.countDown();
    woken.release();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Set<T> take() {
    Set<T> taken = stale;
    stale = new LinkedHashSet<>();
    working = !taken.isEmpty();
    return taken;
  }

  private synchronized void done() {
    working = false;
  }

  private void run() {
    try {
      for (boolean last = false; !last; ) {
        last = closed.await(pauseMillis, TimeUnit.MILLISECONDS);
        if (!last) {
          woken.acquire();
        }
        Set<T> taken = take();
        if (!taken.isEmpty()) {
          refresh.accept(taken);
          done();
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
