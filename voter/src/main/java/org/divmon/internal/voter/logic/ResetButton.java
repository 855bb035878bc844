package org.divmon.internal.voter.logic;

import org.divmon.internal.common.rig.Timing;

/** The reset line, debounced: it changes only when it has kept its new level for a while (V13). */
final class ResetButton {
  /** Well under the shortest press by hand. */
  private static final long LONGEST_NANOS = 20_000_000;

  private final long debounceNanos;
  private boolean lastLine = true;
  private long changedNanos;
  private boolean down = true;

  ResetButton(Timing timing) {
    // A plant may press for as little as half a scan, so the readings must fit in that.
    long readings = Math.min(timing.scanNanos() / 2, LONGEST_NANOS) / timing.voterScanNanos();
    debounceNanos = Math.max(1, readings - 1) * timing.voterScanNanos();
  }

  /** Takes this scan's reading, and says whether it completes a press. */
  boolean step(boolean line, long nowNanos) {
    if (line != lastLine) {
      lastLine = line;
      changedNanos = nowNanos;
    }
    boolean changes = settling() && nowNanos - changedNanos >= debounceNanos;
    down ^= changes;
    return changes && down;
  }

  boolean settling() {
    return lastLine != down;
  }
}
