package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.model.influences.CommonInfluences;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code divmon model influences}. */
@Command(
    name = "influences",
    description = "Say what influences common to both teams cost, and what decoupling each gains.",
    sortOptions = false)
final class InfluencesCommand extends ModelSubcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A TOML file of the profile, influences and difficulties.")
  Path file;

  @Option(
      names = "--decouple",
      paramLabel = "NAME",
      description = "First give each team its own copy of this influence.")
  List<String> decoupled = new ArrayList<>();

  @Option(
      names = "--given",
      paramLabel = "NAME=OUTCOME",
      description = "First fix an influence's outcome.")
  Map<String, String> given = new LinkedHashMap<>();

  @Override
  ModelReport report() {
    InfluencesFile found = InfluencesFile.read(file);
    CommonInfluences model = InfluenceChanges.apply(file, found, decoupled, given);
    return InfluencesReport.of(model, found.influences(), decoupled, given);
  }
}
