package org.divmon.internal.cli.evidence;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.OutputFile;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.Export;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon export}. */
@Command(
    name = "export",
    sortOptions = false,
    description = "Write the demands of one evidence set as CSV.")
public final class ExportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "RIG",
      arity = "0..1",
      description =
          "Export the most recently written set that matches this rig file. Not needed if there is only one set.")
  @Nullable Path rigFile;

  @Option(names = "--journal", required = true, paramLabel = "FILE", description = "The journal.")
  Path journal;

  @Option(
      names = "--set",
      paramLabel = "ID",
      description = "Export this set. `divmon sets` lists them.")
  @Nullable String setId;

  @Option(
      names = "--out",
      paramLabel = "CSV",
      description = "The file to write. Default: standard output.")
  @Nullable Path out;

  @Override
  public Integer call() {
    Rig rig = rigFile == null ? null : RigFiles.read(rigFile).rig();
    try (JournalReader reader = JournalReader.open(journal)) {
      List<StoredSet> sets = reader.sets();
      SetKey key = choose(sets, rig).key();
      if (out == null) {
        toStandardOutput(reader, key);
      } else {
        toFile(reader, key, out);
      }
      SetChoice.of(sets, key).notes().forEach(spec.commandLine().getErr()::println);
    }
    return Commands.DONE;
  }

  private StoredSet choose(List<StoredSet> sets, @Nullable Rig rig) {
    if (setId != null) {
      return SetChoice.named(sets, setId);
    }
    if (sets.isEmpty()) {
      throw new InputException(journal, "the journal holds no evidence set");
    }
    if (rig == null && sets.size() == 1) {
      return sets.get(0);
    }
    StoredSet matching = rig == null ? null : SetChoice.of(sets, rig, null).shown();
    if (matching == null) {
      String cause =
          rig == null
              ? "there are " + sets.size() + " evidence sets; name a rig file, or"
              : "no evidence set matches " + rigFile + ";";
      throw new InputException(
          journal, cause + " choose a set with --set ID (`divmon sets` lists them)");
    }
    return matching;
  }

  private void toStandardOutput(JournalReader reader, SetKey key) {
    PrintWriter stream = spec.commandLine().getOut();
    Export.write(reader, key, stream, rows -> {});
    if (stream.checkError()) {
      throw new OperationException(
          "the export is incomplete: standard output was closed, or its disk is full");
    }
  }

  private void toFile(JournalReader reader, SetKey key, Path file) {
    long rows = reader.set(key).evidence().counts().demands();
    try (Progress progress = new Progress("exporting", rows)) {
      OutputFile.write(
          file,
          rigFile == null ? List.of(journal) : List.of(journal, rigFile),
          writer ->
              Export.write(reader, key, writer, done -> progress.stepTo(Math.min(done, rows))));
    }
  }
}
