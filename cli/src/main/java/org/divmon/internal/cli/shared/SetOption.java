package org.divmon.internal.cli.shared;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --set}, which chooses one evidence set of a journal. */
public final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "ID",
      descriptionKey = "set",
      description = "Use this evidence set. `divmon sets` lists them.")
  private @Nullable String id;

  public @Nullable String id() {
    return id;
  }
}
