package org.divmon.internal.voter.live;

import org.divmon.internal.board.process.RoleMain;

/** The entry point of a board that has only the voter installed. */
public final class VoterMain {
  private VoterMain() {}

  public static void main(String[] arguments) {
    System.exit(RoleMain.execute(new VoterProgram(), arguments));
  }
}
