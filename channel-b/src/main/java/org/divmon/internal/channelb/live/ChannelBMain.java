package org.divmon.internal.channelb.live;

import org.divmon.internal.board.process.ChannelProgram;
import org.divmon.internal.board.process.RoleMain;
import org.divmon.internal.channelb.logic.ChannelB;
import org.divmon.internal.common.event.Side;

/** The entry point of a board that has only channel B installed. */
public final class ChannelBMain {
  public static final ChannelProgram PROGRAM = new ChannelProgram(Side.B, ChannelB::new);

  private ChannelBMain() {}

  public static void main(String[] arguments) {
    System.exit(RoleMain.execute(PROGRAM, arguments));
  }
}
