package org.divmon.internal.voter.live;

import org.divmon.internal.board.commission.Commissioning;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.process.Program;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.Station;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.voter.scan.VoterStation;

/** The voter between its input lines and the two relays. */
public final class VoterProgram implements Program {
  @Override
  public Role role() {
    return Role.VOTER;
  }

  @Override
  public Opened open(Rig rig, Board board) {
    VoterStation station = new VoterStation(rig.timing(), board);
    return new Opened() {
      @Override
      public Station station() {
        return station;
      }

      @Override
      public Scan reportingTo(Uplink uplink) {
        return station.recordingTo(uplink.voterEvents());
      }

      @Override
      public Commissioning commissioning() {
        return new VoterCommissioning(board.wiring(), station);
      }

      @Override
      public void finish() {
        station.finish();
      }
    };
  }
}
