package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model modes}. */
@Command(
    name = "modes",
    description = "Give the reliability of a mission that moves between modes of operation.",
    sortOptions = false)
final class ModesCommand extends ModelSubcommand {

  @Parameters(
      paramLabel = "FILE",
      description = "A TOML file of the modes, with their rates per hour.")
  Path file;

  @Option(
      names = "--hours",
      split = ",",
      paramLabel = "H",
      description = "Length of the mission; give several to compare. Default: the file's.")
  List<Double> hours = new ArrayList<>();

  @Override
  ModelReport report() {
    return ModesFile.report(file, hours);
  }
}
