package org.divmon.internal.cli.shared;

import org.divmon.internal.common.rigfile.RigFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --confidence}. */
public final class ConfidenceOption {
  private static final double DEFAULT = 0.99;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      descriptionKey = "confidence",
      description = "Default: 0.99.")
  private @Nullable Double given;

  /** The confidence that was given, or else the rig file's, or else 0.99. */
  public double value(@Nullable RigFile file) {
    if (given != null) {
      return given;
    }
    return file == null ? DEFAULT : file.rig().confidence();
  }
}
