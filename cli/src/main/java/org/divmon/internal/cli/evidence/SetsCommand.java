package org.divmon.internal.cli.evidence;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.cli.shared.OptionalRigParameter;
import org.divmon.internal.cli.shared.RequiredJournalOption;
import org.divmon.internal.cli.shared.SetOption;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.monitor.journal.RigIdentity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code divmon sets}. */
@Command(
    name = "sets",
    sortOptions = false,
    description = "List a journal's evidence sets, the most recently written first.")
public final class SetsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin OptionalRigParameter rigFile;

  @Mixin RequiredJournalOption journal;

  @Mixin SetOption set;

  @Option(
      names = "--verify",
      description = "First check the whole file, and recount every set from its findings.")
  boolean verify;

  @Mixin JsonOption json;

  @Override
  public Integer call() {
    RigIdentity rig = rigFile.identity();
    SetsReport report = SetsReport.read(journal.path(), set.id(), verify);
    PrintWriter out = spec.commandLine().getOut();
    out.print(
        json.wanted() ? Json.pretty(report.json(rig)) + "\n" : report.text(rig, rigFile.path()));
    out.flush();
    return Commands.DONE;
  }
}
