package org.divmon.internal.cli.check;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.cli.shared.PlayerOptions;
import org.divmon.internal.cli.shared.RigParameter;
import org.divmon.internal.cli.shared.TraceOptions;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.replay.PlayerChoice;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon check}. */
@Command(
    name = "check",
    sortOptions = false,
    description =
        "Check a rig file, show how it and any traces are understood, and try your programs.")
public final class CheckCommand implements Callable<Integer> {
  private static final String REFERENCE = "the reference";

  @Spec private CommandSpec spec;

  @Mixin private RigParameter rigFile;

  @Parameters(
      index = "1..*",
      paramLabel = "TRACE",
      description = "Trace files, or folders of them.")
  private List<Path> given = new ArrayList<>();

  @Mixin private TraceOptions traceOptions;

  @Mixin private JsonOption json;

  @Option(
      names = "--program",
      paramLabel = "CMD",
      description = "Your program as a channel, to be tried against the protocol.")
  private @Nullable String program;

  @Mixin private PlayerOptions players;

  @Override
  public Integer call() {
    TraceSettings settings = traceOptions.settings();
    RigFile file = rigFile.read();
    CheckReport report = CheckReport.of(file, given, settings, programs(file));
    PrintWriter out = spec.commandLine().getOut();
    out.print(json.wanted() ? Json.pretty(report) + "\n" : CheckText.of(report));
    out.flush();
    List<String> problems =
        report.programs().stream()
            .flatMap(it -> it.problems().stream().map(problem -> it.inFull(problem)))
            .toList();
    problems.forEach(problem -> spec.commandLine().getErr().println("divmon: " + problem));
    return problems.isEmpty() ? Commands.DONE : Commands.FAILED;
  }

  private List<TriedProgram> programs(RigFile file) {
    PlayerChoice choice = players.named();
    Map<String, @Nullable ProgramCommand> byRole = new LinkedHashMap<>();
    byRole.put("the channel", program == null ? null : players.command("--program", program));
    byRole.put("channel A", choice.a());
    byRole.put("channel B", choice.b());
    byRole.put(REFERENCE, choice.reference());
    List<TriedProgram> programs = new ArrayList<>();
    byRole.forEach(
        (role, command) -> {
          if (command != null) {
            programs.add(
                new TriedProgram(
                    role, command, role.equals(REFERENCE), file.rig(), choice.limitNanos()));
          }
        });
    if (programs.isEmpty() && !players.words().isEmpty()) {
      throw new InputException(
          players.words().get(0) + " is for programs; name one with --program");
    }
    if (!programs.isEmpty() && file.rig().signals().isEmpty()) {
      throw file.top().error("there is no signal to give a program; add a [signal.NAME] table");
    }
    return programs;
  }
}
