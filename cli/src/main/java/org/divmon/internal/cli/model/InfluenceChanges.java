package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.divmon.internal.cli.model.InfluencesFile.Influence;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.text.Suggestion;
import org.divmon.model.influences.CommonInfluences;

/** Applies {@code --decouple} and {@code --given} to the model that a file describes. */
final class InfluenceChanges {
  private InfluenceChanges() {}

  static CommonInfluences apply(
      Path file, InfluencesFile found, List<String> decoupled, Map<String, String> given) {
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
    return model;
  }

  private static int position(String flag, String name, List<String> names) {
    if (!names.contains(name)) {
      throw new InputException(flag + ": " + InfluencesFile.unknown(name, names));
    }
    return names.indexOf(name);
  }
}
