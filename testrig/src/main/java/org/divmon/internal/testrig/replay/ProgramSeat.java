package org.divmon.internal.testrig.replay;

import java.util.Objects;
import org.divmon.internal.board.program.ProgramFault;
import org.divmon.internal.board.program.ProgramProcess;
import org.jspecify.annotations.Nullable;

/**
 * One program's part in one recording: a borrowed process, and its answers to the present block. A
 * fault is kept, and not thrown, since the scans before it have yet to be judged.
 */
final class ProgramSeat implements AutoCloseable {
  private final ProgramPool pool;
  private final long limitNanos;
  private final byte[] answers;
  private @Nullable ProgramProcess process;
  private @Nullable ProgramFault fault;
  private int answered;
  private int answersGiven;
  private long answersHash;
  private boolean awaited;
  private boolean resetAwaited;

  ProgramSeat(ProgramPool pool, long limitNanos, int blockScans) {
    this.pool = pool;
    this.limitNanos = limitNanos;
    answers = new byte[blockScans];
  }

  void reset() {
    try {
      process = pool.take();
      awaited = true;
      process.requestReset();
      resetAwaited = true;
    } catch (ProgramFault failed) {
      fault = failed;
    }
  }

  void request(long nanos, int[] counts) {
    if (process != null) {
      awaited = true;
      process.request(nanos, counts);
    }
  }

  void request(long nanos, double[] values) {
    if (process != null) {
      awaited = true;
      process.request(nanos, values);
    }
  }

  void send() {
    try {
      if (process != null) {
        process.send();
      }
    } catch (ProgramFault failed) {
      fail(failed);
    }
  }

  /** Takes the answers to the requests of these times, as far as the program gives them. */
  void receive(long[] nanos, int size) {
    answered = 0;
    try {
      if (process != null && resetAwaited) {
        resetAwaited = false;
        process.awaitReset(limitNanos);
      }
      for (; process != null && answered < size; answered++) {
        int answer = process.answer(nanos[answered], limitNanos);
        answers[answered] = (byte) answer;
        answersGiven |= 1 << answer;
        answersHash = 31 * answersHash + answer + 1;
      }
      awaited = false;
    } catch (ProgramFault failed) {
      fail(failed);
    }
  }

  /** How many of the block's scans have an answer. */
  int answered() {
    return answered;
  }

  int answer(int index) {
    return answers[index];
  }

  long answersHash() {
    return answersHash;
  }

  /** Why a scan has no answer. */
  ProgramFault fault() {
    return Objects.requireNonNull(fault);
  }

  @Override
  public void close() {
    pool.noteAnswers(answersGiven);
    if (process != null && awaited) {
      pool.end(process);
    } else if (process != null) {
      pool.giveBack(process);
    }
    process = null;
  }

  private void fail(ProgramFault failed) {
    fault = ProgramPool.advised(failed);
    awaited = true;
    close();
  }
}
