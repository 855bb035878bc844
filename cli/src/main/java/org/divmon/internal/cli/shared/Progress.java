package org.divmon.internal.cli.shared;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, which appears only if the work takes over 1.5 seconds. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_NANOS = 1_500_000_000L;
  private static final int WIDTH = 78;

  private final String task;
  private final long total;
  private final long startNanos = System.nanoTime();

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private final boolean terminal = System.console() != null;

  private final AtomicReference<String> shown = new AtomicReference<>("");
  private @Nullable ProgressBar bar;

  public Progress(String task, long total) {
    this.task = task;
    this.total = total;
  }

  /** Records how much of the total is done. Any thread may call it. */
  public synchronized void stepTo(long done) {
    if (bar == null && System.nanoTime() - startNanos > DELAY_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, Duration.ofNanos(DELAY_NANOS))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? 200 : 5000)
              .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  private void show(String text) {
    if (!text.equals(shown.getAndSet(text))) {
      System.err.print(terminal ? "\r" + text : text + "\n");
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      if (terminal) {
        System.err.println();
      }
    }
  }
}
