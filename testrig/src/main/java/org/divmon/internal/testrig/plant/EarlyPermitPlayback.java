package org.divmon.internal.testrig.plant;

import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.testrig.replay.Playback;
import org.divmon.internal.testrig.replay.ScanSamples;

/**
 * Plays one recording as replay does, but raises the permit a little early. On a live rig the plant
 * and the channels do not scan at the same instants, so a channel's delay may run out just before
 * the plant's.
 */
final class EarlyPermitPlayback {
  static final int PERMIT_LEAD_SCANS = 2;

  /** What the plant should do in one scan. */
  static final class PlannedScan {
    final double[] values;
    boolean inRecording;
    boolean permit;
    boolean doubt;

    /** The due function, counted from 1; 0 for no marker. */
    int demandClass;

    PlannedScan(int signals) {
      values = new double[signals];
    }
  }

  private final Playback playback;
  private final PlannedScan[] coming = new PlannedScan[PERMIT_LEAD_SCANS + 1];
  private int at;

  EarlyPermitPlayback(Rig rig, ScanSamples samples) {
    playback = new Playback(rig, samples);
    for (long scan = 0; scan < playback.leadInScans(); scan++) {
      playback.leadIn();
    }
    for (int index = 0; index < coming.length; index++) {
      coming[index] = new PlannedScan(rig.signals().size());
      fill(coming[index]);
    }
  }

  /** What to do in this scan. Its {@code inRecording} is false once the recording is over. */
  PlannedScan now() {
    return coming[at];
  }

  boolean permitNowOrSoon() {
    for (PlannedScan planned : coming) {
      if (planned.inRecording && planned.permit) {
        return true;
      }
    }
    return false;
  }

  void advance() {
    fill(coming[at]);
    at = (at + 1) % coming.length;
  }

  private void fill(PlannedScan planned) {
    planned.inRecording = playback.step();
    if (planned.inRecording) {
      System.arraycopy(playback.values(), 0, planned.values, 0, planned.values.length);
      planned.permit = playback.permit();
      planned.doubt = playback.doubt();
      planned.demandClass = playback.demandClass();
    }
  }
}
