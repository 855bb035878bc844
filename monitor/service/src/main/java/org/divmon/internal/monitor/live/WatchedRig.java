package org.divmon.internal.monitor.live;

import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.link.DeviationLimits;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;

/** A rig as the monitor needs to know it. */
public record WatchedRig(
    Rig rig, Calibration calibration, Witnesses witnesses, DeviationLimits deviations) {
  /** With the default limits of deviation. */
  public WatchedRig(Rig rig, Calibration calibration, Witnesses witnesses) {
    this(rig, calibration, witnesses, DeviationLimits.defaults(rig));
  }

  public static WatchedRig of(RigFile file, Calibration calibration) {
    return new WatchedRig(
        file.rig(), calibration, Witnesses.read(file), DeviationLimits.read(file));
  }

  /** A rig with a marker, and defaults for all else. */
  public static WatchedRig marked(Rig rig, Calibration calibration) {
    return new WatchedRig(rig, calibration, Witnesses.MARKER);
  }
}
