package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** {@code --journal}, for a command that needs a journal. */
public final class RequiredJournalOption {
  @Option(
      names = "--journal",
      required = true,
      paramLabel = "FILE",
      descriptionKey = "journal",
      description = "The journal.")
  private Path file;

  public Path path() {
    return file;
  }
}
