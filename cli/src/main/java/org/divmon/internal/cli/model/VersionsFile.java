package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.common.table.Table;
import org.divmon.internal.common.text.Suggestion;
import org.divmon.model.InfeasibleException;
import org.divmon.model.population.Version;

/** Reads a table with the column {@code version}, and {@code weight} or {@code group} or both. */
final class VersionsFile {
  private VersionsFile() {}

  /** The versions with these names, in their order. */
  static List<Version> read(Path file, List<String> names, Consumer<List<String>> warnings) {
    Version[] versions = new Version[names.size()];
    try (Table table = Table.open(file, "version", "weight", "group")) {
      int name = table.require("version");
      int weight = table.find("weight");
      int group = table.find("group");
      if (weight < 0 && group < 0) {
        throw table.columnError("there is neither a column \"weight\" nor a column \"group\"");
      }
      while (table.next()) {
        int index = position(table.text(name), names);
        if (index < 0) {
          throw table.error(unknown(table.text(name), names));
        } else if (versions[index] != null) {
          throw table.error("version " + Cells.quote(names.get(index)) + " is listed twice");
        } else if (group >= 0 && table.isEmpty(group)) {
          throw table.cellError(group, "the name of a methodology");
        }
        try {
          versions[index] =
              new Version(
                  names.get(index),
                  group < 0 ? "" : table.text(group),
                  weight < 0 ? 1 : table.number(weight));
        } catch (InfeasibleException broken) {
          throw table.error(String.valueOf(broken.getMessage()));
        }
      }
      warnings.accept(table.warnings());
    }
    for (int index = 0; index < versions.length; index++) {
      if (versions[index] == null) {
        throw new InputException(
            file, "has no row for the matrix's version " + Cells.quote(names.get(index)));
      }
    }
    return List.of(versions);
  }

  /** The position of a name, in its exact spelling or else in any case; or -1. */
  static int position(String name, List<String> names) {
    int exact = names.indexOf(name);
    return exact >= 0 ? exact : names.stream().map(Cells::key).toList().indexOf(Cells.key(name));
  }

  static String unknown(String name, List<String> names) {
    return "the matrix has no version " + Cells.quote(name) + Suggestion.forUnknown(name, names);
  }
}
