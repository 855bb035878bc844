package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class RefresherTest {
  @Test
  void itIsNotCurrentUntilTheRefreshHasEnded() throws InterruptedException {
    Semaphore begun = new Semaphore(0);
    Semaphore mayEnd = new Semaphore(0);
    Refresher<String> refresher =
        new Refresher<>(
            "test",
            0,
            stale -> {
              begun.release();
              mayEnd.acquireUninterruptibly();
            });
    try (refresher) {
      refresher.stale("rig");
      assertThat(refresher.current()).isFalse();
      refresher.start();
      begun.acquire();
      assertThat(refresher.current()).isFalse();
      mayEnd.release();
    }
    assertThat(refresher.current()).isTrue();
  }
}
