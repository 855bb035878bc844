package org.divmon.internal.cli.model;

import java.nio.file.Path;
import org.divmon.internal.cli.shared.ConfidenceOption;
import org.divmon.internal.monitor.bound.FaultListFile;
import org.divmon.model.faults.FaultList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin ConfidenceOption confidence;

  @Override
  ModelReport report() {
    FaultListFile found = FaultListFile.disjoint(file);
    warn(found.warnings());
    return FaultsReport.of(new FaultList(found.faults()), confidence.value(null));
  }
}
