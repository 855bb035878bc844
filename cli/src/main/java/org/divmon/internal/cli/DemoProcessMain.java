package org.divmon.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import org.divmon.internal.board.command.Commands;

/**
 * Runs a {@code divmon} command until its standard input ends. The kernel closes that pipe however
 * the parent dies, so no process outlives the demo.
 */
public final class DemoProcessMain {
  private DemoProcessMain() {}

  public static void main(String[] arguments) {
    Thread tether = new Thread(DemoProcessMain::exitAtEndOfInput, "tether");
    tether.setDaemon(true);
    tether.start();
    Main.main(arguments);
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      // That is an end too.
    }
    System.exit(Commands.DONE);
  }
}
