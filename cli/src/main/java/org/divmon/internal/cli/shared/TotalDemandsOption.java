package org.divmon.internal.cli.shared;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --demands}, where it gives the number of demands of a matrix that lists only some. */
public final class TotalDemandsOption {
  @Option(
      names = "--demands",
      paramLabel = "N",
      descriptionKey = "demands",
      description = "Demands in all, if the matrix leaves some out.")
  private @Nullable Long count;

  public @Nullable Long count() {
    return count;
  }
}
