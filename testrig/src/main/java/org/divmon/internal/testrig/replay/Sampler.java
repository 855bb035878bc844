package org.divmon.internal.testrig.replay;

import org.divmon.internal.common.rig.Rig;

/**
 * Samples rows at the rig's scan. A scan sees the latest row at or before its time, and the last
 * row holds for as long as the step that led to it.
 */
public final class Sampler implements ScanSamples {
  private final RecordingRows rows;
  private final long scanNanos;
  private final double[] held;
  private boolean more;
  private long stepNanos;
  private long endScan;
  private long scans;
  private long unseenRows;

  public Sampler(Rig rig, RecordingRows rows) {
    this.rows = rows;
    scanNanos = rig.timing().scanNanos();
    stepNanos = scanNanos;
    held = new double[rig.signals().size()];
    more = rows.next();
  }

  @Override
  public boolean next() {
    while (more) {
      System.arraycopy(rows.values(), 0, held, 0, held.length);
      long fromNanos = rows.nanos();
      more = rows.next();
      long untilNanos = more ? rows.nanos() : fromNanos + stepNanos;
      stepNanos = untilNanos > fromNanos ? untilNanos - fromNanos : stepNanos;
      long aheadNanos = untilNanos - endScan * scanNanos;
      if (aheadNanos > 0) {
        scans = aheadNanos <= scanNanos ? 1 : (aheadNanos + scanNanos - 1) / scanNanos;
        endScan += scans;
        return true;
      }
      unseenRows++;
    }
    return false;
  }

  @Override
  public double[] values() {
    return held;
  }

  @Override
  public long scans() {
    return scans;
  }

  /** The rows so far that fell between two scans. */
  public long unseenRows() {
    return unseenRows;
  }
}
