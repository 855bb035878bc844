package org.divmon.internal.board.scan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScanCounterTest {
  /** Lateness below 200 ns is kept exactly, at two significant digits. */
  @Test
  void theFiguresCoverEveryScanSinceTheStart() {
    ScanCounter counter = new ScanCounter();
    for (int lateNanos = 1; lateNanos <= 100; lateNanos++) {
      counter.record(lateNanos, lateNanos == 7 ? 3 : 0);
      if (lateNanos == 10) {
        assertThat(counter.statistics()).isEqualTo(new ScanStatistics(10, 3, 5, 10, 10));
      }
    }
    assertThat(counter.scans()).isEqualTo(100);
    assertThat(counter.statistics()).isEqualTo(new ScanStatistics(100, 3, 50, 99, 100));
  }
}
