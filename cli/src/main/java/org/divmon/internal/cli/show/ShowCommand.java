package org.divmon.internal.cli.show;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.InjectOption;
import org.divmon.internal.cli.shared.JournalOption;
import org.divmon.internal.cli.shared.OutputFile;
import org.divmon.internal.cli.shared.PlayerOptions;
import org.divmon.internal.cli.shared.RigParameter;
import org.divmon.internal.cli.shared.SetOption;
import org.divmon.internal.cli.shared.TraceOptions;
import org.divmon.internal.cli.shared.TraceProgress;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.divmon.internal.testrig.replay.Players;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon show}. */
@Command(
    name = "show",
    sortOptions = false,
    description = "Draw one demand of a trace or a journal, or write its readings as a trace.")
public final class ShowCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin RigParameter rigFile;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TRACE",
      description = "A recording, or a folder of them, to replay.")
  @Nullable Path trace;

  @Mixin JournalOption journal;

  @Mixin SetOption set;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description =
          "The demand, dispute or disagreement; in a trace, its time in seconds as replay prints it."
              + " Default: the worst, and of those the latest.")
  @Nullable String id;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "FILE.html for a page, FILE.svg for the plot alone, or FILE.csv for a trace.")
  Path out;

  @Option(names = "--narrow", description = "Lay FILE.svg out for a phone. A page suits any width.")
  boolean narrow;

  @Mixin InjectOption inject;
  @Mixin PlayerOptions playerOptions;

  @Mixin TraceOptions traceOptions;

  @Override
  public Integer call() {
    ShowFormat format = ShowFormat.of(out);
    RigFile checked = rigFile.read();
    List<Path> inputs = new ArrayList<>(List.of(rigFile.path()));
    ChosenFinding chosen = choose(checked, inputs);
    ShowFormat.Written written = format.of(checked.rig(), chosen, narrow);
    OutputFile.write(out, inputs, written.text());
    spec.commandLine().getOut().print(chosen.summary(written.notes()));
    spec.commandLine().getOut().println("Wrote " + out);
    return Commands.DONE;
  }

  /** Adds the files that it reads to the inputs. */
  private ChosenFinding choose(RigFile checked, List<Path> inputs) {
    Path journalFile = journal.path();
    TraceSettings settings = traceOptions.settings();
    if (trace == null && journalFile != null) {
      if (inject.given() || !settings.equals(TraceSettings.DEFAULT)) {
        throw new InputException(
            "--inject and the options for reading a trace need a TRACE; a journal holds demands that have been judged already");
      }
      inputs.add(journalFile);
      PlayerChoice named =
          playerOptions.words().isEmpty() ? PlayerChoice.BUILT_IN : playerOptions.choice(checked);
      try (Players players = Players.start(checked.rig(), named)) {
        return JournalChoice.of(checked, players, journalFile, set.id(), id);
      }
    }
    if (trace == null || journalFile != null) {
      throw new InputException("give either a TRACE or --journal FILE");
    }
    if (set.id() != null) {
      throw new InputException("--set chooses an evidence set of a journal, and needs --journal");
    }
    PlayerChoice named = playerOptions.choice(checked);
    InjectedFaults faults = inject.faults(checked.rig(), named);
    TraceFiles found = TraceFiles.find(List.of(trace), checked.rig());
    found.traces().forEach(file -> inputs.add(file.path()));
    Consumer<String> warn = warning -> Commands.warn(spec.commandLine(), warning);
    found.warnings().forEach(warn);
    try (Players players = Players.start(checked.rig(), named)) {
      TraceChoice choice = new TraceChoice(faults, players, id);
      TraceProgress.forEach(
          "show", found, (file, bytesRead) -> choice.play(file, settings).forEach(warn));
      players.warnings().forEach(warn);
      return choice.chosen(trace);
    }
  }
}
