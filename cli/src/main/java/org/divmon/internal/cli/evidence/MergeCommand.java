package org.divmon.internal.cli.evidence;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.cli.shared.RequiredJournalOption;
import org.divmon.internal.common.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon merge}. */
@Command(
    name = "merge",
    sortOptions = false,
    description = "Add the evidence of other journals to one, counting nothing twice.")
public final class MergeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description = "The journals to read. They are not changed.")
  List<Path> sources;

  @Mixin RequiredJournalOption journal;

  @Mixin JsonOption json;

  @Override
  public Integer call() {
    MergeReport report = MergeReport.merge(sources, journal.path());
    report.warnings().forEach(warning -> Commands.warn(spec.commandLine(), warning));
    PrintWriter out = spec.commandLine().getOut();
    out.print(json.wanted() ? Json.pretty(report.json()) + "\n" : report.text());
    out.flush();
    return Commands.DONE;
  }
}
