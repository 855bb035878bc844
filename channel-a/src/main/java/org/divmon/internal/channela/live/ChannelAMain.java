package org.divmon.internal.channela.live;

import org.divmon.internal.board.process.ChannelProgram;
import org.divmon.internal.board.process.RoleMain;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.common.event.Side;

/** The entry point of a board that has only channel A installed. */
public final class ChannelAMain {
  public static final ChannelProgram PROGRAM = new ChannelProgram(Side.A, ChannelA::new);

  private ChannelAMain() {}

  public static void main(String[] arguments) {
    System.exit(RoleMain.execute(PROGRAM, arguments));
  }
}
