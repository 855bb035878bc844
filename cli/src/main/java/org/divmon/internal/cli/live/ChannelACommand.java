package org.divmon.internal.cli.live;

import org.divmon.internal.channela.live.ChannelAMain;
import picocli.CommandLine.Command;

/** {@code divmon channel-a}. */
@Command(description = "Run channel A, until SIGTERM or Ctrl-C.")
public final class ChannelACommand extends ChannelCommand {
  public ChannelACommand() {
    super(ChannelAMain.PROGRAM);
  }
}
