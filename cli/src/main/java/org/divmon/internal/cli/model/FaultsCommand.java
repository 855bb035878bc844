package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.cli.shared.ConfidenceOption;
import org.divmon.internal.cli.shared.TotalDemandsOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.bound.FaultListFile;
import org.divmon.model.faults.CoveredDemands;
import org.divmon.model.faults.FaultList;
import org.divmon.model.faults.FaultModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model faults}. */
@Command(
    name = "faults",
    description = "Give the pfds of versions and pairs, from the faults that developers may make.",
    sortOptions = false)
final class FaultsCommand extends ModelSubcommand {
  @Parameters(
      paramLabel = "FAULTS",
      description =
          "A table with columns fault, p (probability that a version has it; or p_a and p_b) and q (probability that a demand hits it).")
  Path file;

  @Option(
      names = "--pfd",
      split = ",",
      paramLabel = "P",
      description =
          "A required pfd: give the probability that a version, and a pair, meets it. Give several to compare.")
  List<Double> requirements = new ArrayList<>();

  @Option(
      names = "--scale",
      split = ",",
      paramLabel = "K",
      description =
          "Also give the results with every p multiplied by K, such as 0.5 for a process that makes half the faults. Give several to compare.")
  List<Double> scales = new ArrayList<>();

  @Option(
      names = "--regions",
      paramLabel = "MATRIX",
      description =
          "Failure regions that overlap, in place of q: columns demand, optionally weight, and one per fault (1 = covers).")
  @Nullable Path regionsFile;

  @Mixin TotalDemandsOption demands;

  @Mixin ConfidenceOption confidence;

  @Override
  ModelReport report() {
    if (regionsFile == null && demands.count() != null) {
      throw new InputException("--demands goes with --regions");
    }
    FaultListFile found = RegionsFile.faults(file, regionsFile, demands.count(), this::warn);
    FaultModel model =
        regionsFile == null
            ? new FaultList(found.faults())
            : FaultModel.overlapping(
                found.faults(),
                found.regions().stream()
                    .map(region -> new CoveredDemands(region.faults(), region.q()))
                    .toList());
    return FaultsReport.of(model, confidence.value(null), requirements, scales);
  }
}
