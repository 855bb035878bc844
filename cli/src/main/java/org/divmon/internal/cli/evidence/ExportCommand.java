package org.divmon.internal.cli.evidence;

import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.OptionalRigParameter;
import org.divmon.internal.cli.shared.OutOption;
import org.divmon.internal.cli.shared.RequiredJournalOption;
import org.divmon.internal.cli.shared.SetOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code divmon export}. */
@Command(
    name = "export",
    sortOptions = false,
    description = "Write the demands of one evidence set as CSV.")
public final class ExportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin OptionalRigParameter rigFile;

  @Mixin RequiredJournalOption journal;

  @Mixin SetOption set;

  @Mixin OutOption out;

  @Override
  public Integer call() {
    new SetExport(journal.path(), rigFile.path(), set.id())
        .write(rigFile.identity(), out.path(), spec.commandLine().getOut())
        .forEach(spec.commandLine().getErr()::println);
    return Commands.DONE;
  }
}
