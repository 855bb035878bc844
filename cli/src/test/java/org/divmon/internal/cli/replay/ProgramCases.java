package org.divmon.internal.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;

/** A small rig in a folder, with traces and Python programs for it. */
final class ProgramCases {
  static final String HEAD =
      """
      name = "r"
      deadline = "100ms"
      rearm = "200ms"
      signal.x = { unit = "bar", range = [0, 25] }
      """;
  static final String TRIP = "trip.high = { signal = 'x', above = 10 }\n";

  /** A third of the draws are near misses, at 8 to 9 bar. */
  static final String PROFILE =
      """
      [profile.normal]
      x = 6
      [profile.class.surge]
      weight = 2
      shape = "step"
      signal = "x"
      to = { uniform = [11, 21] }
      hold = "200ms"
      [profile.class.near]
      shape = "step"
      signal = "x"
      to = { uniform = [8, 9] }
      hold = "50ms"
      """;

  final Path folder;
  final Path journal;
  Path rig;

  ProgramCases(Path folder) {
    this.folder = folder;
    journal = folder.resolve("journal.db");
    rig = write("rig.toml", HEAD + TRIP + PROFILE);
  }

  /**
   * The command of a program that trips from 10 bar, unless this statement says otherwise. It runs
   * in each scan, with the readings in x and rest, the scans since the reset in n, and the rest of
   * the answer in out.
   */
  String program(String name, String statement) {
    String source =
        """
        import os, sys, time
        n = ever = 0
        for line in sys.stdin:
            word, *rest = line.split()
            out, n = "", n + 1
            if word == "divmon":
                out = "v7"
            elif word == "reset":
                n = 0
            else:
                x = float(rest[0])
                out = int(x >= 10)
                %s
            os.write(1, f"{word} {out}\\n".encode())
        """
            .formatted(statement);
    return Prerequisites.program("python3") + " -S " + write(name, source);
  }

  /** Rows of seconds and values. */
  Path trace(String heading, String rows) {
    return write("trace.csv", "time," + heading + "\n" + rows.replace(' ', '\n') + "\n");
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  Run campaign(int demands, Object... more) {
    return run(List.of("campaign", rig, "--seed=1", "--demands=" + demands, "--json"), more);
  }

  Run replay(Path trace, Object... more) {
    return run(List.of("replay", rig, trace, "--json"), more);
  }

  JsonNode journalled() {
    return Run.divmon("assess", rig, "--journal", journal, "--json").json().get("counts");
  }

  /** The processes that have this folder in their command. */
  List<ProcessHandle> processes() {
    return ProcessHandle.allProcesses()
        .filter(it -> it.info().commandLine().orElse("").contains(folder.toString()))
        .toList();
  }

  private static Run run(List<Object> first, Object... more) {
    return Run.divmon(Stream.concat(first.stream(), Stream.of(more)).toArray());
  }
}
