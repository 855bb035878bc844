package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.cli.shared.TotalDemandsOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.bound.FaultListFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model testing}. */
@Command(
    name = "testing",
    description = "Compare ways of testing the two versions, by the mean pfd that they leave.",
    sortOptions = false)
final class TestingCommand extends ModelSubcommand {

  @Parameters(
      paramLabel = "FAULTS",
      description =
          "A table with columns fault, p (or p_a and p_b) and q; optionally t (probability that a test hits it) and t_b (the same for a second generator).")
  Path file;

  @Option(
      names = "--tests",
      required = true,
      split = ",",
      paramLabel = "N",
      description = "Demands in a suite. Give several to compare sizes.")
  List<Long> sizes = new ArrayList<>();

  @Option(
      names = "--detection",
      paramLabel = "P",
      description = "Probability that a failing test is noticed and its faults fixed. Default: 1.")
  double detection = 1;

  @Option(
      names = "--regions",
      paramLabel = "MATRIX",
      description =
          "Failure regions that overlap: columns demand, optionally weight, t and t_b, and one per fault (1 = covers).")
  @Nullable Path regionsFile;

  @Mixin TotalDemandsOption demands;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "Simulate this many suites. Default: exact if that is quick, otherwise up to 10000.")
  @Nullable Integer runs;

  @Option(names = "--seed", paramLabel = "S", description = "Seed of a simulation. Default: 1.")
  long seed = 1;

  @Override
  ModelReport report() {
    if (sizes.isEmpty()) {
      throw new InputException("--tests needs a number of demands, such as 500");
    }
    return new TestingComparison(detection, runs, seed).report(read(), sizes);
  }

  private FaultListFile read() {
    if (regionsFile == null && demands.count() != null) {
      throw new InputException(
          "--demands goes with --regions; give the size of a suite with --tests");
    }
    return RegionsFile.faults(file, regionsFile, demands.count(), this::warn);
  }
}
