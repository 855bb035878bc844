package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.board.program.ShellWords;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how users' programs are run, and which is the reference. */
public final class ProgramOptions {
  /** The values of {@code --on-crash}. */
  enum OnCrash {
    STOP,
    FAIL
  }

  @Option(
      names = "--reference",
      paramLabel = "CMD",
      description = "Your program that says when a trip is due, instead of the rig file's trips.")
  private @Nullable String reference;

  @Option(
      names = "--depends",
      paramLabel = "FILE",
      description =
          "A further file or folder that the programs use, such as a module. Repeatable. Editing it starts a new evidence set.")
  private List<Path> depends = new ArrayList<>();

  @Option(
      names = "--settle",
      paramLabel = "TIME",
      description =
          "Skip scans once readings have been steady for this long, such as 2s. That hides faults of counters and timers. Default: skip none.")
  private @Nullable String settle;

  @Option(
      names = "--on-crash",
      paramLabel = "stop|fail",
      description =
          "When a channel program crashes, hangs or answers with garbage: stop the run (the default), or count it as that channel's failure.")
  private OnCrash onCrash = OnCrash.STOP;

  @Option(
      names = "--program-timeout",
      paramLabel = "TIME",
      description = "How long a program may take to start, or over one answer. Default: 10s.")
  private @Nullable String timeout;

  /** A command that a flag gave, with the files of {@code --depends}. */
  public ProgramCommand command(String flag, String text) {
    return ProgramCommand.parse(flag, text, depends);
  }

  /** The choice with built-in channels. */
  public PlayerChoice choice() {
    long limitNanos =
        timeout == null
            ? ProgramProcess.DEFAULT_LIMIT_NANOS
            : FlagValues.durationNanos("--program-timeout", timeout);
    if (limitNanos == 0) {
      throw new InputException("--program-timeout must be above 0, such as 60s");
    }
    return new PlayerChoice(
        null,
        null,
        reference == null ? null : command("--reference", reference),
        settle == null ? null : FlagValues.durationNanos("--settle", settle),
        onCrash == OnCrash.FAIL,
        limitNanos,
        PlayerChoice.BLOCK_SCANS);
  }

  /** The flags that were given, as words for a shell. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    add(words, "--reference", reference);
    depends.forEach(file -> add(words, "--depends", file.toString()));
    add(words, "--settle", settle);
    add(words, "--on-crash", onCrash == OnCrash.FAIL ? "fail" : null);
    add(words, "--program-timeout", timeout);
    return words;
  }

  static void add(List<String> words, String flag, @Nullable String value) {
    if (value != null) {
      words.addAll(List.of(flag, ShellWords.quoted(value)));
    }
  }
}
