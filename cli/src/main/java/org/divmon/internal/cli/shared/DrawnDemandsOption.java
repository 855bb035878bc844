package org.divmon.internal.cli.shared;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --demands}, where it says how many demands to draw from the rig's profile. */
public final class DrawnDemandsOption {
  @Option(
      names = "--demands",
      paramLabel = "N",
      descriptionKey = "demands",
      description = "How many demands to draw.")
  private @Nullable Long count;

  public @Nullable Long count() {
    return count;
  }
}
