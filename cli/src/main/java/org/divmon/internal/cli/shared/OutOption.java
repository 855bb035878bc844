package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --out}, for a command that does not always write a file. */
public final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      descriptionKey = "out",
      description = "The file to write.")
  private @Nullable Path file;

  public @Nullable Path path() {
    return file;
  }
}
