package org.divmon.internal.cli.live;

import java.nio.file.Path;
import java.util.Optional;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code --simulate}. Wiring is simulated only if the user asks, never because hardware is missing.
 */
final class WiringOptions {
  @Option(
      names = "--simulate",
      paramLabel = "FOLDER",
      description =
          "Use simulated wiring instead of a Raspberry Pi's. Processes that name the same folder are wired together.")
  private @Nullable Path folder;

  /** Empty for real hardware. */
  Optional<SimulatedWires> simulated(RigFile file) {
    return Optional.ofNullable(folder).map(path -> new SimulatedWires(file, path));
  }
}
