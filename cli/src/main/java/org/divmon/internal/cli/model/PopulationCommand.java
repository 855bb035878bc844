package org.divmon.internal.cli.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.cli.shared.JournalOption;
import org.divmon.internal.cli.shared.OutputFile;
import org.divmon.internal.cli.shared.PlayerOptions;
import org.divmon.internal.cli.shared.SetOption;
import org.divmon.internal.cli.shared.TotalDemandsOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.RunPrograms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code divmon model population}. */
@Command(
    name = "population",
    description =
        "Measure mean pfds and dependence on a matrix of versions' failures, a journal or an export.",
    sortOptions = false)
final class PopulationCommand extends ModelSubcommand {

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A matrix, with columns demand, optionally weight, and one per version (1 = failed). Or a journal, or an export. With --journal, a rig file that chooses the set.")
  @Nullable Path file;

  @Mixin JournalOption journalOption;
  @Mixin SetOption set;
  @Mixin TotalDemandsOption demands;
  @Mixin PopulationOptions options;
  @Mixin PlayerOptions programs;

  @Override
  ModelReport report() {
    Path journal = journalOption.path();
    RunPrograms asked = programs.asked();
    if (asked != null && (journal == null || file == null)) {
      throw new InputException("to choose a set by its programs, give the rig file and --journal");
    } else if (journal != null) {
      return report(OwnResults.ofJournal(journal, file, set.id(), asked));
    } else if (file == null) {
      throw new InputException(
          "name a matrix, a journal or an export; `divmon model` says how to get one");
    } else if (isJournal(file)) {
      return report(OwnResults.ofJournal(file, null, set.id(), null));
    } else if (OwnResults.holdsOutcomes(file)) {
      return report(OwnResults.ofOutcomes(file, set.id(), this::warn));
    } else if (set.id() != null) {
      throw new InputException(file, "--set is for a journal or an export, and this is a matrix");
    }
    return PopulationStudy.ofFile(file, demands.count(), options, this::warn);
  }

  private ModelReport report(OwnResults results) {
    if (demands.count() != null) {
      throw new InputException(
          results.file(), "--demands is for a matrix; here it would add successes that nobody saw");
    }
    return results.report(options, this::warn);
  }

  private static boolean isJournal(Path file) {
    try {
      return Files.isRegularFile(file) && OutputFile.isDatabase(file);
    } catch (IOException unreadable) {
      // Reading it as a table says why.
      return false;
    }
  }
}
