package org.divmon.internal.board.commission;

import java.util.List;
import org.divmon.internal.board.scan.Scan;

/**
 * A board's scan during commissioning, with the panel that shows its inputs and the steps of its
 * proof test.
 */
public interface Commissioning extends Scan {
  /**
   * A line for each input. Another thread than the scan's calls this, so two lines may come from
   * different scans.
   */
  List<String> panel();

  List<ProofStep> steps();

  /** What this board cannot see, and the engineer must still check. */
  String remainingChecks();
}
