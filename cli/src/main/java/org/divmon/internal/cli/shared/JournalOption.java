package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import org.divmon.internal.monitor.journal.Journal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --journal}, for a command that can do without a journal. */
public final class JournalOption {
  @Option(
      names = "--journal",
      paramLabel = "FILE",
      descriptionKey = "journal",
      description = "Add the demands to this journal, and assess all of their evidence set.")
  private @Nullable Path file;

  public @Nullable Path path() {
    return file;
  }

  /** Opens the journal for writing. Gives null if none was named. */
  public @Nullable Journal open() {
    return file == null ? null : Journal.open(file);
  }
}
