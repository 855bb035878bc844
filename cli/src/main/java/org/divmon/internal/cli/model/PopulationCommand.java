package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.cli.shared.TotalDemandsOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model population}. */
@Command(
    name = "population",
    description = "Measure mean pfds and dependence on a matrix of versions' failures.",
    sortOptions = false)
final class PopulationCommand extends ModelSubcommand {

  @Parameters(
      paramLabel = "MATRIX",
      description =
          "A table with columns demand, optionally weight, and one per version (1 = failed).")
  Path file;

  @Mixin TotalDemandsOption demands;

  @Option(
      names = "--versions",
      paramLabel = "FILE",
      description = "A table with columns version, and weight or group (methodology) or both.")
  @Nullable Path versionsFile;

  @Option(
      names = "--system",
      paramLabel = "KooN[:GROUPS]",
      description = "A k-out-of-n system, such as 2oo4 or 2oo3:c,c,ada. Default: 1oo3 and 2oo3.")
  List<String> systems = new ArrayList<>();

  @Option(
      names = "--pair",
      paramLabel = "A,B",
      description = "Give the four counts of two versions.")
  List<String> pairs = new ArrayList<>();

  @Override
  ModelReport report() {
    return new PopulationStudy(file, versionsFile, this::warn)
        .report(demands.count(), systems, pairs);
  }
}
