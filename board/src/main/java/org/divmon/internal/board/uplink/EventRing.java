package org.divmon.internal.board.uplink;

import java.util.concurrent.atomic.AtomicLong;

/** Passes rows of numbers from one thread to one other. The writer never waits or allocates. */
final class EventRing {
  private final long[][] rows;
  private final AtomicLong written = new AtomicLong();
  private final AtomicLong read = new AtomicLong();
  private final AtomicLong lost = new AtomicLong();

  EventRing(int capacity, int width) {
    rows = new long[capacity][width];
  }

  /** Copies a row in, or counts it as lost if the ring is full. */
  void offer(long[] row) {
    long next = written.get();
    if (next - read.get() == rows.length) {
      lost.incrementAndGet();
    } else {
      System.arraycopy(row, 0, rows[(int) (next % rows.length)], 0, row.length);
      written.lazySet(next + 1);
    }
  }

  /** Copies the oldest row out, if there is one. */
  boolean poll(long[] row) {
    boolean found = peek(row);
    if (found) {
      read.lazySet(read.get() + 1);
    }
    return found;
  }

  /** As {@link #poll}, but the row stays. */
  boolean peek(long[] row) {
    long next = read.get();
    if (next == written.get()) {
      return false;
    }
    System.arraycopy(rows[(int) (next % rows.length)], 0, row, 0, row.length);
    return true;
  }

  int capacity() {
    return rows.length;
  }

  long lost() {
    return lost.get();
  }
}
