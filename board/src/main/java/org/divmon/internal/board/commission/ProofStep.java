package org.divmon.internal.board.commission;

import java.util.function.Supplier;

/**
 * One thing for the engineer to do, and how the board sees that it worked.
 *
 * @param check called after each scan, on the scan's thread, until it passes or fails
 * @param finding called afterwards on another thread, to say what was seen; it may give empty text
 */
public record ProofStep(String instruction, Supplier<Result> check, Supplier<String> finding) {
  /** Where a step stands. */
  public enum Result {
    WAITING,
    PASSED,
    FAILED;

    public static Result passedIf(boolean seen) {
      return seen ? PASSED : WAITING;
    }
  }

  public ProofStep(String instruction, Supplier<Result> check) {
    this(instruction, check, () -> "");
  }
}
