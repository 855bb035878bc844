package org.divmon.internal.board.guard;

import java.util.function.LongSupplier;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.common.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * A user's program as a board's channel. It is clear only on the program's timely answer to this
 * very scan, and once the program has failed it never clears again (T26).
 */
public final class GuardedProgram implements Channel {
  /** The program, with the two methods of {@link ProgramProcess} that have these names. */
  public interface RoundTrip {
    int tryAsk(long nanos, int[] counts, long limitNanos);

    int answer(long nanos, long limitNanos);
  }

  /**
   * How much longer a late answer is awaited, with the channel tripped. A busy machine can hold up
   * a sound program for more than the limit, which must trip the channel but need not end it.
   */
  private static final long GRACE_NANOS = 400_000_000L;

  /** So many late answers with no recovery between them show a program that is too slow. */
  private static final int MOST_LATE = 3;

  private final Timing timing;
  private final RoundTrip program;
  private final LongSupplier clock;
  private volatile @Nullable RuntimeException failure;
  private boolean scanned;
  private long firstNanos;
  private long lastNanos;
  private long faultyNanos;
  private boolean answerOwed;
  private int lateAnswers;
  private boolean tripped = true;
  private boolean valid;

  /** The clock is the one that gives each scan its time. */
  public GuardedProgram(Timing timing, RoundTrip program, LongSupplier clock) {
    this.timing = timing;
    this.program = program;
    this.clock = clock;
  }

  /**
   * How long a program has for an answer. The pulse last changed about a scan before the request,
   * so after this the voter would take the channel for dead (V2).
   */
  public static long limitNanos(Timing timing) {
    return timing.supervisionNanos() - timing.scanNanos();
  }

  /**
   * Runs one scan. A scan in which the program fails still returns, so that its readings are
   * recorded. The next one throws the failure, which stops the board (T24).
   */
  @Override
  public void step(int[] counts, long nowNanos) {
    tripped = true;
    valid = false;
    RuntimeException failed = failure;
    if (failed != null) {
      throw failed;
    }
    try {
      if (answerOwed) {
        dropLateAnswer();
      } else {
        ask(counts, nowNanos);
      }
    } catch (RuntimeException fault) {
      failure = fault;
    }
  }

  private void ask(int[] counts, long nowNanos) {
    boolean first = !scanned;
    scanned = true;
    if (first) {
      firstNanos = nowNanos;
    }
    // The first answer clears nothing and no pulse has begun, so it may take as long as a start.
    long limitNanos = first ? ProgramProcess.DEFAULT_LIMIT_NANOS : limitNanos(timing);
    int answer = program.tryAsk(nowNanos - firstNanos, counts, limitNanos);
    answerOwed = answer == ProgramProcess.LATE;
    // A board that was itself held up may find an answer waiting, but its readings are old. Nor is
    // the program relied on to trip at its start (T15), or after scans that were missed (T21).
    boolean faulty =
        first
            || answerOwed
            || clock.getAsLong() - nowNanos > limitNanos
            || nowNanos - lastNanos >= timing.supervisionNanos();
    lastNanos = nowNanos;
    if (faulty) {
      faultyNanos = nowNanos;
    } else if (nowNanos - faultyNanos >= timing.holdNanos()) {
      lateAnswers = 0;
      tripped = (answer & ProgramProcess.TRIPPED) != 0;
      valid = (answer & ProgramProcess.VALID) != 0;
    }
  }

  /** The last scan has tripped the channel, and the pulse stands still while this waits. */
  private void dropLateAnswer() {
    int unused = program.answer(lastNanos - firstNanos, GRACE_NANOS);
    answerOwed = false;
    faultyNanos = clock.getAsLong();
    if (++lateAnswers == MOST_LATE) {
      failure =
          new OperationException(
              "the program keeps answering later than its limit of "
                  + Durations.format(limitNanos(timing))
                  + "; make it quicker, or raise \"supervision\" in [timing]");
    }
  }

  /** Has the next scan throw this, as if the program had failed. Any thread may call it. */
  public void fail(RuntimeException cause) {
    failure = cause;
  }

  @Override
  public boolean tripped() {
    return tripped;
  }

  @Override
  public boolean valid() {
    return valid;
  }

  /** A program does not say why it trips. */
  @Override
  public boolean functionTripped(int index) {
    return false;
  }
}
