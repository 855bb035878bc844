package org.divmon.internal.testrig.replay;

import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ProgramProcess;
import org.jspecify.annotations.Nullable;

/**
 * The programs that a user has named for a run, and how they are to be run. A null command stands
 * for what is built in.
 *
 * @param settleNanos how long after its readings last changed a program may still change its answer
 *     or its state; null if that is not known, so that no scan is skipped
 * @param crashFails whether a channel's crash counts as its failure, instead of stopping the run
 * @param limitNanos how long a program may take over one answer
 * @param blockScans the most requests that are sent ahead. It changes no result
 */
public record PlayerChoice(
    @Nullable ProgramCommand a,
    @Nullable ProgramCommand b,
    @Nullable ProgramCommand reference,
    @Nullable Long settleNanos,
    boolean crashFails,
    long limitNanos,
    int blockScans) {
  public static final int BLOCK_SCANS = 1024;

  public static final PlayerChoice BUILT_IN =
      new PlayerChoice(
          null, null, null, null, false, ProgramProcess.DEFAULT_LIMIT_NANOS, BLOCK_SCANS);

  /** Whether any part is played by a program. */
  public boolean any() {
    return a != null || b != null || reference != null;
  }

  public PlayerChoice withChannels(@Nullable ProgramCommand forA, @Nullable ProgramCommand forB) {
    return new PlayerChoice(forA, forB, reference, settleNanos, crashFails, limitNanos, blockScans);
  }

  public PlayerChoice withBlockScans(int scans) {
    return new PlayerChoice(a, b, reference, settleNanos, crashFails, limitNanos, scans);
  }
}
