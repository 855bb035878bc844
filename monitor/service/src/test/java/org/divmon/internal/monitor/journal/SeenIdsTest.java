package org.divmon.internal.monitor.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.divmon.internal.monitor.journal.SeenIds.First;
import org.junit.jupiter.api.Test;

class SeenIdsTest {
  @Test
  void remembersTheFirstOfEachIdBeyondWhatFitsInMemory() {
    try (SeenIds seen = new SeenIds(100)) {
      for (int line = 0; line < 200; line++) {
        assertNull(seen.remember("0" + line, new First(line, "first")));
      }
      for (int line = 0; line < 200; line++) {
        assertEquals(new First(line, "first"), seen.remember("0" + line, new First(999, "second")));
      }
    }
  }
}
