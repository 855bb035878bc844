package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.bound.FaultListFile;
import org.divmon.model.testing.Testing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model testing}. */
@Command(
    name = "testing",
    description = "Compare ways of testing the two versions, by the mean pfd that they leave.",
    sortOptions = false)
final class TestingCommand extends ModelSubcommand {
  private static final int LEAST_RUNS = 100;
  private static final int MOST_RUNS = 10_000;

  /** A few seconds of simulation, in faults looked at. Sorting a region costs about twenty. */
  private static final long BUDGET = 100_000_000;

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

  @Option(
      names = "--demands",
      paramLabel = "N",
      description = "Demands in all, if --regions leaves out those that no fault covers.")
  @Nullable Long demands;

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
    FaultListFile found = read();
    Testing perfect = Testing.of(found.faults(), found.regions());
    Testing actual = perfect.withDetection(detection);
    Integer simulated =
        runs != null || perfect.isEnumerable() ? runs : Integer.valueOf(affordableRuns(found));
    List<TestingReport.Size> results = new ArrayList<>();
    try (Progress progress = new Progress("Testing", sizes.size())) {
      for (long tests : sizes) {
        TestingReport.Estimate estimate = estimate(actual, tests, simulated);
        TestingReport.Estimate best =
            detection == 1 ? estimate : estimate(perfect, tests, simulated);
        results.add(TestingReport.Size.of(tests, estimate, best, found.secondGenerator()));
        progress.stepTo(results.size());
      }
    }
    return new TestingReport(
        results.get(0),
        ModelReport.MEAN,
        detection,
        simulated,
        simulated == null ? null : seed,
        results);
  }

  private TestingReport.Estimate estimate(
      Testing testing, long tests, @Nullable Integer simulated) {
    if (simulated == null) {
      return new TestingReport.Estimate(testing.enumerate(tests), null);
    }
    Testing.Simulated result = testing.simulate(tests, simulated, seed);
    return new TestingReport.Estimate(result.mean(), result.standardError());
  }

  private static int affordableRuns(FaultListFile found) {
    long cost = found.regions().stream().mapToLong(region -> 20L + region.faults().size()).sum();
    return (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, BUDGET / cost));
  }

  private FaultListFile read() {
    if (regionsFile == null && demands != null) {
      throw new InputException(
          "--demands goes with --regions; give the size of a suite with --tests");
    }
    FaultListFile found =
        regionsFile == null ? FaultListFile.disjoint(file) : FaultListFile.withoutRegions(file);
    warn(found.warnings());
    if (regionsFile != null) {
      found = RegionsFile.read(regionsFile, found.faults(), demands);
      warn(found.warnings());
    }
    return found;
  }
}
