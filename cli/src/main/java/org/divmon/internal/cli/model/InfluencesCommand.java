package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.cli.model.InfluencesFile.Influence;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.text.Suggestion;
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
    List<Influence> influences = found.influences();
    List<String> names = influences.stream().map(Influence::name).toList();
    CommonInfluences model = found.model();
    for (String name : decoupled) {
      int index = position("--decouple", name, names);
      if (!influences.get(index).canDecouple()) {
        throw new InputException(
            file,
            "does not declare that \"" + name + "\" can be decoupled; add it to can_decouple");
      } else if (given.containsKey(name)) {
        throw new InputException("\"" + name + "\" cannot have both --decouple and --given");
      }
      model = model.decoupled(index);
    }
    for (Map.Entry<String, String> fixed : given.entrySet()) {
      int index = position("--given", fixed.getKey(), names);
      List<String> outcomes = influences.get(index).outcomes();
      if (!outcomes.contains(fixed.getValue())) {
        throw new InputException(
            "--given: \"%s\" has no outcome \"%s\"%s"
                .formatted(
                    fixed.getKey(),
                    fixed.getValue(),
                    Suggestion.forUnknown(fixed.getValue(), outcomes)));
      }
      model = model.given(index, outcomes.indexOf(fixed.getValue()));
    }
    return InfluencesReport.of(model, influences, decoupled, given);
  }

  private static int position(String flag, String name, List<String> names) {
    if (!names.contains(name)) {
      throw new InputException(flag + ": " + InfluencesFile.unknown(name, names));
    }
    return names.indexOf(name);
  }
}
