package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The rig file, for a command that can do without one. */
public final class OptionalRigParameter {
  @Parameters(
      arity = "0..1",
      paramLabel = "RIG",
      descriptionKey = "rig",
      description = "A rig file.")
  private @Nullable Path file;

  public @Nullable Path path() {
    return file;
  }

  /** Reads the file and checks its tables. Gives null if no file was named. */
  public @Nullable RigIdentity identity() {
    return file == null ? null : RigFiles.identity(RigFiles.read(file));
  }
}
