package org.divmon.internal.board.program;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Writes to a program's standard input on a thread of its own, so that a program that has stopped
 * reading holds up nobody beyond their time limit.
 */
final class ProgramInput implements Runnable {
  private final OutputStream stream;
  private byte[] waiting = new byte[1024];
  private byte[] writing = new byte[1024];
  private int length;
  private boolean ended;

  ProgramInput(OutputStream stream) {
    this.stream = stream;
  }

  /** Returns at once. */
  synchronized void write(byte[] bytes, int count) {
    if (ended) {
      return;
    }
    if (length + count > waiting.length) {
      waiting = Arrays.copyOf(waiting, 2 * (length + count));
    }
    System.arraycopy(bytes, 0, waiting, length, count);
    length += count;
    notifyAll();
  }

  /** The bytes that wait behind a full pipe. */
  synchronized int backlog() {
    return length;
  }

  /** Ends the program's input, after what has been written. */
  synchronized void end() {
    ended = true;
    notifyAll();
  }

  @Override
  public void run() {
    try (stream) {
      for (int count = take(); count > 0; count = take()) {
        stream.write(writing, 0, count);
        stream.flush();
      }
    } catch (IOException | InterruptedException gone) {
      // Whoever waits for the answer learns what became of the program.
      end();
    }
  }

  private synchronized int take() throws InterruptedException {
    while (length == 0 && !ended) {
      wait();
    }
    byte[] free = writing;
    writing = waiting;
    waiting = free;
    int count = length;
    length = 0;
    return count;
  }
}
