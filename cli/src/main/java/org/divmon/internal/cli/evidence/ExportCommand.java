package org.divmon.internal.cli.evidence;

import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.OptionalRigParameter;
import org.divmon.internal.cli.shared.OutOption;
import org.divmon.internal.cli.shared.PlayerOptions;
import org.divmon.internal.cli.shared.RequiredJournalOption;
import org.divmon.internal.cli.shared.SetOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.monitor.journal.RigIdentity;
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
  @Mixin PlayerOptions programs;

  @Override
  public Integer call() {
    RigIdentity rig = rigFile.identity();
    RunPrograms asked = programs.asked();
    if (rig == null && asked != null) {
      throw new InputException("to choose a set by its programs, name the rig file too");
    }
    new SetExport(journal.path(), rigFile.path(), set.id())
        .write(
            rig == null ? null : rig.withPrograms(asked), out.path(), spec.commandLine().getOut())
        .forEach(spec.commandLine().getErr()::println);
    return Commands.DONE;
  }
}
