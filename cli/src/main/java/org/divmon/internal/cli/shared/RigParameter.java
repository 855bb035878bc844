package org.divmon.internal.cli.shared;

import java.nio.file.Path;
import org.divmon.internal.common.rigfile.RigFile;
import picocli.CommandLine.Parameters;

/** The rig file, as the first parameter of a command. */
public final class RigParameter {
  @Parameters(paramLabel = "RIG", descriptionKey = "rig", description = "The rig file.")
  private Path file;

  public Path path() {
    return file;
  }

  /** Reads the file and checks its tables. */
  public RigFile read() {
    return RigFiles.read(file);
  }
}
