package org.divmon.internal.cli.check;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.common.rig.Rig;

/**
 * A program to be checked, and how readings are played to a process of it. Each play begins with a
 * reset, and its time begins at 0.
 *
 * @param role what it plays, such as {@code channel A}
 * @param limitNanos how long it may take over an answer
 */
record TriedProgram(
    String role, ProgramCommand command, boolean reference, Rig rig, long limitNanos) {
  private static final int BLOCK_SCANS = 512;
  private static final long LEAST_PAUSE_NANOS = 30_000_000;
  private static final long MOST_PAUSE_NANOS = 1_000_000_000;

  ProgramProcess start() {
    return ProgramProcess.start(role, command, rig, limitNanos);
  }

  /** The answers to so many of its first scans, which are sent ahead. */
  int[] ahead(ProgramProcess process, TrialReadings readings, int scans) {
    process.reset(limitNanos);
    int[] answers = new int[scans];
    for (int first = 0; first < answers.length; first += BLOCK_SCANS) {
      int end = Math.min(answers.length, first + BLOCK_SCANS);
      for (int scan = first; scan < end; scan++) {
        request(process, scan, readings.values(scan));
      }
      process.send();
      for (int scan = first; scan < end; scan++) {
        answers[scan] = process.answer(nanos(scan), limitNanos);
      }
    }
    return answers;
  }

  /**
   * The answers to all scans, asked one at a time. It pauses after the step, so that a delay that
   * is timed by the computer's clock runs out early.
   */
  int[] singly(ProgramProcess process, TrialReadings readings, LongConsumer roundTripNanos) {
    process.reset(limitNanos);
    int[] answers = new int[readings.scans()];
    for (int scan = 0; scan < answers.length; scan++) {
      request(process, scan, readings.values(scan));
      long start = System.nanoTime();
      process.send();
      answers[scan] = process.answer(nanos(scan), limitNanos);
      roundTripNanos.accept(System.nanoTime() - start);
      if (scan == TrialReadings.STEP) {
        LockSupport.parkNanos(
            Math.min(MOST_PAUSE_NANOS, LEAST_PAUSE_NANOS + readings.delayNanos()));
      }
    }
    return answers;
  }

  /** The answer after these readings have stood for a while, asked one scan at a time. */
  int steadyAnswer(ProgramProcess process, double[] values) {
    process.reset(limitNanos);
    int answer = 0;
    for (int scan = 0; scan < TrialReadings.steady(rig, values, 0).holdScans(); scan++) {
      request(process, scan, values);
      process.send();
      answer = process.answer(nanos(scan), limitNanos);
    }
    return answer;
  }

  long nanos(int scan) {
    return scan * rig.timing().scanNanos();
  }

  /** Whether an answer is that of a channel that is clear and valid, or says that none is due. */
  boolean quiet(int answer) {
    return reference ? (answer & ProgramProcess.DUE) == 0 : answer == ProgramProcess.VALID;
  }

  String words(int answer) {
    if (reference) {
      return ((answer & ProgramProcess.DUE) != 0 ? "due" : "not due")
          + ((answer & ProgramProcess.PERMITTED) != 0 ? " and permitted" : " and not permitted");
    }
    return ((answer & ProgramProcess.TRIPPED) != 0 ? "tripped" : "not tripped")
        + ((answer & ProgramProcess.VALID) != 0 ? "" : " and not valid");
  }

  private void request(ProgramProcess process, int scan, double[] values) {
    if (reference) {
      process.request(nanos(scan), values);
      return;
    }
    int[] counts = new int[values.length];
    Arrays.setAll(counts, index -> rig.signals().get(index).toCount(values[index]));
    process.request(nanos(scan), counts);
  }
}
