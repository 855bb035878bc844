package org.divmon.internal.cli;

import java.nio.file.Path;
import org.divmon.internal.board.link.BrokerTable;
import org.divmon.internal.board.rig.Rig;
import org.divmon.internal.board.wiring.Wiring;
import org.divmon.internal.testrig.campaign.CampaignProfile;

/**
 * Reads a rig file and checks its tables, for any command. Priors and bounds are left to the
 * commands that assess, since they may name files that a board does not have.
 */
public final class RigFiles {
  private RigFiles() {}

  public static Rig read(Path file) {
    Rig rig = Rig.read(file);
    BrokerTable.read(rig);
    Wiring.read(rig);
    CampaignProfile.check(rig);
    return rig;
  }
}
