package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.common.error.InputException;
import org.divmon.model.InfeasibleException;
import org.divmon.model.population.Architecture;
import org.divmon.model.population.FailureMatrix;
import org.divmon.model.population.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model population}. */
@Command(
    name = "population",
    description = "Measure mean pfds and dependence on a matrix of versions' failures.",
    sortOptions = false)
final class PopulationCommand extends ModelSubcommand {
  private static final Pattern SYSTEM = Pattern.compile("(\\d{1,4})(?i:oo)(\\d{1,4})(?::(.+))?");

  @Parameters(
      paramLabel = "MATRIX",
      description =
          "A table with columns demand, optionally weight, and one per version (1 = failed).")
  Path file;

  @Option(
      names = "--demands",
      paramLabel = "N",
      description = "Demands in all, if the matrix leaves out those that no version failed.")
  @Nullable Long demands;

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

  private boolean everyRowFails = true;

  @Override
  ModelReport report() {
    List<Architecture> architectures =
        (systems.isEmpty() ? List.of("1oo3", "2oo3") : systems)
            .stream().map(PopulationCommand::architecture).toList();
    try (MatrixFile matrix = MatrixFile.open(file, "weight")) {
      List<String> names = matrix.names();
      List<List<Integer>> chosen = pairs.stream().map(pair -> positions(pair, names)).toList();
      FailureMatrix sums = start(names, architectures);
      DemandWeights weights = matrix.weights(0);
      matrix.forEachRow(
          failed -> {
            everyRowFails &= !failed.isEmpty();
            sums.add(weights.current(), failed);
          });
      sums.add(weights.unlisted(demands), new BitSet());
      warn(matrix.warnings());
      if (everyRowFails && demands == null && weights.counts()) {
        warn(
            List.of(
                file
                    + ": every row has a failure; if the other demands are left out, give --demands"));
      }
      return PopulationReport.of(sums.population(), architectures, chosen);
    }
  }

  private FailureMatrix start(List<String> names, List<Architecture> architectures) {
    List<Version> versions =
        versionsFile == null
            ? names.stream().map(Version::new).toList()
            : VersionsFile.read(versionsFile, names, this::warn);
    try {
      return new FailureMatrix(versions, architectures);
    } catch (InfeasibleException broken) {
      throw broken.input().equals("group")
          ? new InputException("--system: " + broken.getMessage() + "; groups come from --versions")
          : new InputException(file, String.valueOf(broken.getMessage()));
    }
  }

  private static Architecture architecture(String text) {
    Matcher parts = SYSTEM.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--system must be like 2oo3 or 2oo3:GROUP,GROUP,GROUP, not \"" + text + "\"");
    }
    String groups = parts.group(3);
    return new Architecture(
        Integer.parseInt(parts.group(1)),
        Integer.parseInt(parts.group(2)),
        groups == null ? List.of() : List.of(groups.split(",", -1)));
  }

  /** A name may hold a comma itself, so each comma is tried as the divide. */
  private static List<Integer> positions(String pair, List<String> names) {
    String problem = "give two versions with a comma between them";
    for (int comma = pair.indexOf(','); comma >= 0; comma = pair.indexOf(',', comma + 1)) {
      int a = VersionsFile.position(pair.substring(0, comma), names);
      int b = VersionsFile.position(pair.substring(comma + 1), names);
      if (a >= 0 && b >= 0) {
        return List.of(a, b);
      }
      problem =
          VersionsFile.unknown(a < 0 ? pair.substring(0, comma) : pair.substring(comma + 1), names);
    }
    throw new InputException("--pair " + pair + ": " + problem);
  }
}
