package org.divmon.internal.board.process;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Channel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that put a user's program in the place of a channel's own logic. */
public final class BoardProgramOptions {
  @Option(
      names = "--program",
      paramLabel = "CMD",
      description = "Run your own program as the channel's logic, such as \"python3 trip.py\".")
  private @Nullable String command;

  @Option(
      names = "--depends",
      paramLabel = "FILE",
      description = "A further file or folder that is part of the program's identity. Repeatable.")
  private List<Path> depends = new ArrayList<>();

  /** What the board is to run, given what is built in for its role. */
  public Program choose(Program builtIn) {
    if (builtIn instanceof ChannelProgram channel) {
      return choose(channel, UnaryOperator.identity());
    }
    if (command != null || !depends.isEmpty()) {
      throw new InputException("--program and --depends are for a channel, not for the voter");
    }
    return builtIn;
  }

  /** The same for a channel, with injected faults around whichever logic it runs. */
  public Program choose(ChannelProgram builtIn, UnaryOperator<Channel> faults) {
    if (command != null) {
      return new UserChannel(
          builtIn.side(), ProgramCommand.parse("--program", command, depends), faults);
    }
    if (!depends.isEmpty()) {
      throw new InputException("--depends needs --program");
    }
    return new ChannelProgram(builtIn.side(), builtIn.logic().andThen(faults));
  }
}
