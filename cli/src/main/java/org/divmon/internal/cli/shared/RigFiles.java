package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import org.divmon.internal.board.wiringfile.Wiring;
import org.divmon.internal.common.link.BrokerTable;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.campaign.CampaignProfile;

/**
 * Reads a rig file and checks its tables, for any command. Priors and bounds are left to the
 * commands that assess, since they may name files that a board does not have.
 */
public final class RigFiles {
  private RigFiles() {}

  public static RigFile read(Path file) {
    RigFile checked = RigFile.read(file);
    BrokerTable.read(checked);
    Wiring.read(checked);
    CampaignProfile.check(checked);
    return checked;
  }
}
