package org.divmon.internal.cli.shared;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that put users' programs in place of the channels and the reference. */
public final class PlayerOptions {
  @Option(
      names = "--channel-a",
      paramLabel = "CMD",
      description = "Your program as channel A, such as \"python3 trip.py\". No shell runs.")
  private @Nullable String a;

  @Option(names = "--channel-b", paramLabel = "CMD", description = "Your program as channel B.")
  private @Nullable String b;

  @Mixin private ProgramOptions programs = new ProgramOptions();

  /** Reads the programs' files, and refuses a rig file that does not say all that they do not. */
  public PlayerChoice choice(RigFile file) {
    PlayerChoice choice = named();
    if (file.rig().signals().isEmpty() || choice.reference() == null) {
      file.requireTrips();
    } else if (file.rig().trips().isEmpty() && (a == null || b == null)) {
      throw file.top()
          .error(
              "there is no trip function for a built-in channel to run; give both --channel-a and --channel-b, or add a [trip.NAME] table");
    }
    requireNeeded(choice);
    return choice;
  }

  /** Reads the programs' files, whatever the rig file says. */
  public PlayerChoice named() {
    return programs
        .choice()
        .withChannels(
            a == null ? null : command("--channel-a", a),
            b == null ? null : command("--channel-b", b));
  }

  /** A command that a flag gave, with the files of {@code --depends}. */
  public ProgramCommand command(String flag, String text) {
    return programs.command(flag, text);
  }

  /** The programs whose evidence a command asks about; null if it names none. None is started. */
  public @Nullable RunPrograms asked() {
    PlayerChoice choice = named();
    requireNeeded(choice);
    return choice.any()
        ? new RunPrograms(
            identity(choice.a()),
            identity(choice.b()),
            identity(choice.reference()),
            choice.settleNanos())
        : null;
  }

  private static @Nullable ProgramIdentity identity(@Nullable ProgramCommand command) {
    return command == null ? null : command.identity("");
  }

  private void requireNeeded(PlayerChoice choice) {
    if (!choice.any() && !words().isEmpty()) {
      throw new InputException(
          words().get(0)
              + " is for programs; name one with --channel-a, --channel-b or --reference");
    }
  }

  /** The flags that were given, as words for a shell. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    ProgramOptions.add(words, "--channel-a", a);
    ProgramOptions.add(words, "--channel-b", b);
    words.addAll(programs.words());
    return words;
  }
}
