package org.divmon.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import org.divmon.internal.board.command.Commands;

/**
 * Runs a {@code divmon} command until its standard input ends. The kernel closes that pipe whenever
 * the demo ends, even if it is killed, so no process outlives the demo.
 */
public final class DemoProcessMain {
  private DemoProcessMain() {}

  public static void main(String[] arguments) {
    Thread inputWatcher = new Thread(DemoProcessMain::exitAtEndOfInput, "input-watcher");
    inputWatcher.setDaemon(true);
    inputWatcher.start();
    Main.main(arguments);
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      // A broken pipe also means that the demo has ended.
    }
    System.exit(Commands.DONE);
  }
}
