package org.divmon.internal.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose what is measured on a failure matrix. */
public final class PopulationOptions {
  @Option(
      names = "--versions",
      paramLabel = "FILE",
      description = "A table with columns version, and weight or group (methodology) or both.")
  @Nullable Path versionsFile;

  @Option(
      names = "--system",
      paramLabel = "KooN[:GROUPS]",
      description = "A k-out-of-n system, such as 2oo4 or 2oo3:c,c,ada. Default: 1oo3 and 2oo3.")
  List<String> systems = new ArrayList<>();

  @Option(
      names = "--pair",
      paramLabel = "A,B",
      description = "Give the four counts of two versions.")
  List<String> pairs = new ArrayList<>();

  /** The same flags, with this pair if none was asked for. */
  PopulationOptions orPair(String pair) {
    PopulationOptions copy = new PopulationOptions();
    copy.versionsFile = versionsFile;
    copy.systems = systems;
    copy.pairs = pairs.isEmpty() ? List.of(pair) : pairs;
    return copy;
  }

  /** The files that these flags name. */
  public List<Path> files() {
    return versionsFile == null ? List.of() : List.of(versionsFile);
  }
}
