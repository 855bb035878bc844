package org.divmon.internal.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;

/** A rig of one signal, on which versions are compared. */
record CompareCases(Path rig) {
  static final String HEAD =
      """
      name = "r"
      deadline = "100ms"
      rearm = "200ms"
      signal.x = { unit = "bar", range = [0, 25] }
      """;
  static final String TRIP = "trip.high = { signal = 'x', above = 10, tolerance = 0.5 }\n";

  /** Demands are steps to between 11 and 21 bar. A third of the draws are near misses. */
  static final String PROFILE =
      """
      [profile]
      normal.x = 6
      class.surge = { weight = 2, shape = "step", signal = "x", to = { uniform = [11, 21] }, hold = "200ms" }
      class.near = { shape = "step", signal = "x", to = { uniform = [8, 9] }, hold = "50ms" }
      """;

  static CompareCases of(Path folder, String rigText) throws IOException {
    return new CompareCases(Files.writeString(folder.resolve("rig.toml"), rigText));
  }

  Run compare(int demands, Object... more) {
    return run("compare", demands, more);
  }

  /** A campaign's four counts. */
  List<Integer> campaign(int demands, Object... more) {
    return counts(run("campaign", demands, more).json().get("counts"));
  }

  static List<Integer> counts(JsonNode pair) {
    return Stream.of("ok", "a_only", "b_only", "both").map(key -> pair.get(key).asInt()).toList();
  }

  static JsonNode version(Run run, int position) {
    return run.json().at("/comparison/versions/" + position);
  }

  private Run run(String command, int demands, Object... more) {
    Stream<Object> first = Stream.of(command, rig, "--seed=1", "--demands=" + demands, "--json");
    return Run.divmon(Stream.concat(first, Stream.of(more)).toArray());
  }
}
