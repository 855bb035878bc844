package org.divmon.internal.testrig.plant;

import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.testrig.replay.Playback;
import org.divmon.internal.testrig.replay.ScanSamples;

/**
 * One recording as replay plays it, but with the permit raised a little early. Live, the plant's
 * scans are not the channels', and a channel's delay may run out just before the plant's.
 */
final class EarlyPermitPlayback {
  static final int PERMIT_LEAD_SCANS = 2;

  /** What the plant should do in one scan. */
  static final class Cue {
    final double[] values;
    boolean present;
    boolean permit;
    boolean doubt;

    /** The due function, counted from 1; 0 for no marker. */
    int demandClass;

    Cue(int signals) {
      values = new double[signals];
    }
  }

  private final Playback playback;
  private final Cue[] coming = new Cue[PERMIT_LEAD_SCANS + 1];
  private int at;

  EarlyPermitPlayback(Rig rig, ScanSamples samples) {
    playback = new Playback(rig, samples);
    for (long scan = 0; scan < playback.leadInScans(); scan++) {
      playback.leadIn();
    }
    for (int index = 0; index < coming.length; index++) {
      coming[index] = new Cue(rig.signals().size());
      fill(coming[index]);
    }
  }

  /** Not present once the recording is over. */
  Cue now() {
    return coming[at];
  }

  boolean permitNowOrSoon() {
    for (Cue cue : coming) {
      if (cue.present && cue.permit) {
        return true;
      }
    }
    return false;
  }

  void advance() {
    fill(coming[at]);
    at = (at + 1) % coming.length;
  }

  private void fill(Cue cue) {
    cue.present = playback.step();
    if (cue.present) {
      System.arraycopy(playback.values(), 0, cue.values, 0, cue.values.length);
      cue.permit = playback.permit();
      cue.doubt = playback.doubt();
      cue.demandClass = playback.demandClass();
    }
  }
}
