package org.divmon.internal.cli.model;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model logic}. */
@Command(
    name = "logic",
    description = "Estimate the range of difficulty, and bounds, from the size of the trip logic.",
    sortOptions = false)
final class LogicCommand extends ModelSubcommand {

  @Parameters(
      paramLabel = "FILE",
      description =
          "A rig file (.toml), or a table with columns subsystem, io or coils, and optionally train.")
  Path file;

  @Option(
      names = "--pfd1",
      paramLabel = "P",
      description = "Mean pfd of a version, which the bounds need.")
  @Nullable Double pfd1;

  @Option(
      names = "--measure",
      paramLabel = "io|coils",
      description =
          "Count inputs and outputs, or coils. Default: io, unless the table has only coils.")
  LogicReport.@Nullable Measure measure;

  @Option(
      names = "--fault-density",
      paramLabel = "F",
      description =
          "Faults per unit of size. Default: 3e-4 for io and 5e-4 for coils, both only indicative.")
  @Nullable Double faultDensity;

  @Override
  ModelReport report() {
    return new LogicFile(file, measure, faultDensity).report(pfd1, this::warn);
  }
}
