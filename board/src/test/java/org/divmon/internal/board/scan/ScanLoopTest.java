package org.divmon.internal.board.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ScanLoopTest {
  private static final long PERIOD_NANOS = 2_000_000;

  private final ScanLoop loop = new ScanLoop(PERIOD_NANOS);
  private final AtomicBoolean safe = new AtomicBoolean();

  @Test
  void t24EvenAnErrorMakesTheBoardSafe() {
    Scan failing =
        now -> {
          throw new OutOfMemoryError();
        };
    assertThatThrownBy(() -> loop.run(failing, () -> safe.set(true)))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(safe).isTrue();
    assertThat(loop.scans()).isZero();
  }

  @Test
  void missedScansAreCountedAndNeverMadeUp() {
    List<Long> starts = new ArrayList<>();
    long beganNanos = System.nanoTime();
    loop.run(
        now -> {
          starts.add(now);
          while (starts.size() == 1 && System.nanoTime() - now < 10 * PERIOD_NANOS) {
            LockSupport.parkNanos(PERIOD_NANOS);
          }
          if (starts.size() == 8) {
            loop.stop();
          }
        },
        () -> safe.set(true));
    assertThat(safe).isTrue();
    assertThat(loop.scans()).isEqualTo(8);
    assertThat(loop.statistics().scans()).isEqualTo(8);
    assertThat(loop.statistics().mostLateNanos()).isLessThan(System.nanoTime() - beganNanos);
    assertThat(loop.statistics().overruns()).isGreaterThanOrEqualTo(10);
    assertThat(starts.get(7) - starts.get(1)).isGreaterThan(5 * PERIOD_NANOS);
  }

  @Test
  void stoppingDoesNotWaitForTheNextScan() {
    ScanLoop hourly = new ScanLoop(3_600_000_000_000L);
    Thread runner = new Thread(() -> hourly.run(now -> {}, () -> safe.set(true)));
    runner.start();
    try {
      await().until(() -> hourly.scans() == 1 && runner.getState() == Thread.State.TIMED_WAITING);
      hourly.stop();
      await().untilTrue(safe);
    } finally {
      runner.interrupt();
    }
  }

  @Test
  void t24AnInterruptEndsItSafely() {
    loop.run(now -> Thread.currentThread().interrupt(), () -> safe.set(true));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(safe).isTrue();
  }
}
