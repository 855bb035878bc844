package org.divmon.internal.board.process;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Kills a program's process group if this JVM dies without doing so, as on SIGKILL. It is a shell
 * that waits for the end of a pipe which only this JVM holds open.
 */
final class OrphanKiller implements AutoCloseable {
  private static final String SCRIPT = "read -r _; kill -s KILL -- \"-$1\" \"$1\"";

  private final Process shell;

  private OrphanKiller(Process shell) {
    this.shell = shell;
  }

  /** The shell has a session of its own, so that a signal to this JVM's group spares it. */
  static @Nullable OrphanKiller watch(long pid) {
    try {
      return new OrphanKiller(
          new ProcessBuilder("setsid", "sh", "-c", SCRIPT, "divmon-orphan-killer", "" + pid)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start());
    } catch (IOException absent) {
      Logger.warn("without setsid, a program that hangs would outlive a SIGKILL of this channel");
      return null;
    }
  }

  /** Ends the shell before its pipe, since the program's number may soon be another process's. */
  @Override
  public void close() {
    shell.destroyForcibly().onExit().join();
  }
}
