package org.divmon.internal.cli.live;

import org.divmon.internal.channelb.live.ChannelBMain;
import picocli.CommandLine.Command;

/** {@code divmon channel-b}. */
@Command(description = "Run channel B, until SIGTERM or Ctrl-C.")
public final class ChannelBCommand extends ChannelCommand {
  public ChannelBCommand() {
    super(ChannelBMain.PROGRAM);
  }
}
