package org.divmon.internal.board.process;

import java.util.function.Function;
import org.divmon.internal.board.commission.ChannelCommissioning;
import org.divmon.internal.board.commission.Commissioning;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.scan.ChannelStation;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.Station;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/** A channel's logic between its sensors and its lines to the voter. */
public record ChannelProgram(Side side, Function<Rig, Channel> logic) implements Program {
  @Override
  public Role role() {
    return Role.of(side);
  }

  @Override
  public Opened open(Rig rig, Board board) {
    Channel channel = logic.apply(rig);
    ChannelStation station = new ChannelStation(rig, side, channel, board);
    return new Opened() {
      @Override
      public Station station() {
        return station;
      }

      @Override
      public Scan reportingTo(Uplink uplink) {
        return station.recordingTo(uplink.channelEvents());
      }

      @Override
      public Commissioning commissioning() {
        return new ChannelCommissioning(rig, board.wiring(), station, channel, true);
      }
    };
  }
}
