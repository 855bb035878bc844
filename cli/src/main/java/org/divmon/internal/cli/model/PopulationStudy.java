package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.common.error.InputException;
import org.divmon.model.InfeasibleException;
import org.divmon.model.population.Architecture;
import org.divmon.model.population.FailureMatrix;
import org.divmon.model.population.Version;
import org.jspecify.annotations.Nullable;

/** Reads a matrix of versions' failures, and measures the systems and pairs that were asked for. */
final class PopulationStudy {
  private static final Pattern SYSTEM = Pattern.compile("(\\d{1,4})(?i:oo)(\\d{1,4})(?::(.+))?");

  private final Path file;
  private final @Nullable Path versionsFile;
  private final Consumer<List<String>> warnings;
  private boolean everyRowFails = true;

  PopulationStudy(Path file, @Nullable Path versionsFile, Consumer<List<String>> warnings) {
    this.file = file;
    this.versionsFile = versionsFile;
    this.warnings = warnings;
  }

  /** The arguments are the values of {@code --demands}, {@code --system} and {@code --pair}. */
  PopulationReport report(@Nullable Long demands, List<String> systems, List<String> pairs) {
    List<Architecture> architectures =
        (systems.isEmpty() ? List.of("1oo3", "2oo3") : systems)
            .stream().map(PopulationStudy::architecture).toList();
    try (MatrixFile matrix = MatrixFile.open(file, "weight")) {
      List<String> names = matrix.names();
      List<List<Integer>> chosen = pairs.stream().map(pair -> positions(pair, names)).toList();
      FailureMatrix sums = emptyMatrix(names, architectures);
      DemandWeights weights = matrix.weights(0);
      matrix.forEachRow(
          failed -> {
            everyRowFails &= !failed.isEmpty();
            sums.add(weights.current(), failed);
          });
      sums.add(weights.unlisted(demands), new BitSet());
      warnings.accept(matrix.warnings());
      if (everyRowFails && demands == null && weights.counts()) {
        warnings.accept(
            List.of(
                file
                    + ": every row has a failure; if the other demands are left out, give --demands"));
      }
      return PopulationReport.of(sums.population(), architectures, chosen);
    }
  }

  private FailureMatrix emptyMatrix(List<String> names, List<Architecture> architectures) {
    List<Version> versions =
        versionsFile == null
            ? names.stream().map(Version::new).toList()
            : VersionsFile.read(versionsFile, names, warnings);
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

  /** A name may hold a comma itself, so each comma is tried as the separator. */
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
