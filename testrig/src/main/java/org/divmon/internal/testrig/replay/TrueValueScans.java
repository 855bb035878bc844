package org.divmon.internal.testrig.replay;

import java.util.Arrays;
import org.divmon.internal.common.rig.Rig;

/**
 * A recording's values as they are, for a reference program to judge. It raises no line but two:
 * the permit while the channels start up, and doubt until the first row's values change.
 */
final class TrueValueScans implements PlantScans {
  private final ScanSamples samples;
  private final long leadInScans;
  private final double[] latest;
  private long startingScans;
  private long stretchLeftScans;
  private long steadyScans;
  private boolean moved;

  TrueValueScans(Rig rig, ScanSamples samples) {
    this.samples = samples;
    leadInScans = Playback.leadInScans(rig);
    startingScans = leadInScans;
    if (!samples.next()) {
      throw new IllegalArgumentException("a recording has at least one scan");
    }
    latest = samples.values().clone();
    stretchLeftScans = samples.scans();
  }

  @Override
  public long leadInScans() {
    return leadInScans;
  }

  @Override
  public void leadIn() {
    startingScans--;
  }

  @Override
  public boolean step() {
    if (stretchLeftScans == 0) {
      if (!samples.next()) {
        return false;
      }
      if (!Arrays.equals(latest, samples.values())) {
        System.arraycopy(samples.values(), 0, latest, 0, latest.length);
        steadyScans = 0;
        moved = true;
      }
      stretchLeftScans = samples.scans();
    }
    stretchLeftScans--;
    steadyScans++;
    return true;
  }

  @Override
  public double[] values() {
    return latest;
  }

  @Override
  public boolean marker() {
    return false;
  }

  @Override
  public boolean permit() {
    return startingScans > 0;
  }

  @Override
  public boolean doubt() {
    return !moved;
  }

  @Override
  public int demandClass() {
    return 0;
  }

  @Override
  public long skippableScans(long settlingScans) {
    return steadyScans > settlingScans ? stretchLeftScans : 0;
  }

  @Override
  public void skip(long scans) {
    stretchLeftScans -= scans;
  }
}
