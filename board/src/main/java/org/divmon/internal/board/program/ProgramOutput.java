package org.divmon.internal.board.program;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;

/**
 * Reads a program's standard output on a thread of its own, so that it can be awaited with a time
 * limit. It holds a fixed number of bytes: a program that writes more waits.
 */
final class ProgramOutput implements Runnable {
  static final int CAPACITY = 1 << 16;
  static final int ENDED = -1;

  private final InputStream stream;
  private final byte[] waiting = new byte[CAPACITY];
  private int length;
  private boolean ended;

  ProgramOutput(InputStream stream) {
    this.stream = stream;
  }

  /**
   * Moves what has come to a place with room for {@link #CAPACITY} bytes. If nothing has, it waits
   * for at most about this long.
   *
   * @return the number of bytes, which may be 0, or {@link #ENDED}
   */
  synchronized int take(byte[] into, int offset, long waitNanos) throws InterruptedException {
    long deadlineNanos = System.nanoTime() + waitNanos;
    for (long left = waitNanos; length == 0 && !ended && left > 0; ) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
      left = deadlineNanos - System.nanoTime();
    }
    int count = length;
    System.arraycopy(waiting, 0, into, offset, count);
    length = 0;
    notifyAll();
    return count == 0 && ended ? ENDED : count;
  }

  synchronized void end() {
    ended = true;
    notifyAll();
  }

  @Override
  public void run() {
    byte[] chunk = new byte[CAPACITY];
    try (stream) {
      int read = stream.read(chunk);
      while (read >= 0 && put(chunk, read)) {
        read = stream.read(chunk);
      }
    } catch (IOException | InterruptedException gone) {
      // Whoever waits for the answer learns what became of the program.
    } finally {
      end();
    }
  }

  private synchronized boolean put(byte[] chunk, int count) throws InterruptedException {
    while (length + count > CAPACITY && !ended) {
      wait();
    }
    if (ended) {
      return false;
    }
    System.arraycopy(chunk, 0, waiting, length, count);
    length += count;
    notifyAll();
    return true;
  }
}
