package org.divmon.internal.monitor.capture;

import java.util.Optional;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;

/**
 * Why a capture is kept, which decides for how long. The later a constant comes, the more its
 * captures matter. Journals store the names: never change them.
 */
public enum CaptureKind {
  /** A demand that nothing failed, counted or inconclusive. */
  CLEAN(0, 100, 20),
  /** A chattering sensor gives these without end. */
  DISAGREEMENT(100, 400, 500),
  /** A failure, a dispute or an unknown demand. */
  EVIDENCE(Integer.MAX_VALUE, 0, Long.MAX_VALUE);

  private final int firstKept;
  private final int latestKept;
  private final long mostInOneReplay;

  CaptureKind(int firstKept, int latestKept, long mostInOneReplay) {
    this.mostInOneReplay = mostInOneReplay;
    this.firstKept = firstKept;
    this.latestKept = latestKept;
  }

  /** Empty for a finding that has no capture. */
  public static Optional<CaptureKind> of(Finding finding) {
    if (finding instanceof Finding.Demand demand) {
      boolean clean = demand.outcome() == Outcome.OK || demand.outcome() == Outcome.INCONCLUSIVE;
      return Optional.of(clean ? CLEAN : EVIDENCE);
    }
    if (finding instanceof Finding.Disagreement) {
      return Optional.of(DISAGREEMENT);
    }
    boolean open =
        finding instanceof Finding.Dispute
            || (finding instanceof Finding.Unknown unknown && unknown.count() > 0);
    return open ? Optional.of(EVIDENCE) : Optional.empty();
  }

  /** How many of its oldest captures of this kind an evidence set keeps. */
  public int firstKept() {
    return firstKept;
  }

  /** How many of the newest it keeps as well. */
  public int latestKept() {
    return latestKept;
  }

  /** How many one run of replay records. The others can be drawn from their traces. */
  public long mostInOneReplay() {
    return mostInOneReplay;
  }
}
