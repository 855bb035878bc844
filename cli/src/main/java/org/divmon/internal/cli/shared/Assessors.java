package org.divmon.internal.cli.shared;

import org.divmon.internal.board.uplink.WiredCalibration;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.bound.BoundTables;
import org.divmon.internal.testrig.campaign.CampaignProfile;

/**
 * Builds a rig's assessor. Some bounds use the size of channel B's logic, which the monitor cannot
 * see but the command line can.
 */
public final class Assessors {
  private Assessors() {}

  /** Also checks the rig's {@code [bound.*]}, {@code [prior]} and {@code [operational]} tables. */
  public static Assessor of(RigFile file) {
    return new Assessor(
        file,
        BoundTables.read(file, RigLogic::sizes, () -> CampaignProfile.textOf(file)),
        WiredCalibration.of(file));
  }
}
