package org.divmon.internal.cli.evidence;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding.Demand;

/** A rig file and journals for it, in a test's folder. */
record EvidenceFixture(Path folder) {
  /** A rig with a demand profile, whose bound 500 clean demands meet. */
  static final String LOOP =
      """
      name = "loop"
      rearm = "1s"
      [signal.pressure]
      range = [0, 25]
      [trip.high-pressure]
      signal = "pressure"
      above = 10.0
      [bound.target]
      pfd = 1e-2
      [profile.normal]
      pressure = 6.0
      [profile.class.surge]
      shape = "step"
      signal = "pressure"
      to = { uniform = [10, 12] }
      hold = "500ms"
      """;

  Path rig(int setpoint) {
    return file(
        "rig-" + setpoint + ".toml",
        """
        name = "pwr"
        [signal.pressure]
        range = [0, 200]
        [trip.low-pressure]
        signal = "pressure"
        below = %s
        [bound.target]
        pfd = 1e-2
        """
            .formatted(setpoint));
  }

  Path file(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  SetKey key(int setpoint, String faults) {
    return SetKey.of(RigFile.read(rig(setpoint)).rig(), EvidenceSource.REPLAY, faults, "");
  }

  Path journal(String name, SetKey key, List<Demand> demands) {
    Path file = folder.resolve(name);
    try (Journal journal = Journal.open(file)) {
      demands.forEach(
          demand ->
              journal
                  .set(key)
                  .add(new FindingOrigin(FindingOrigin.Kind.TRACE, "=2+2.csv"), demand));
      journal.commit();
    }
    return file;
  }

  static List<Demand> demands(int from, int to, Answer a, Answer b) {
    return IntStream.range(from, to)
        .mapToObj(id -> Findings.outside("d" + id, a, b, "low"))
        .toList();
  }

  /** The four outcomes of a JSON assessment or set. */
  static Counts counts(JsonNode json) {
    JsonNode counts = json.get("counts");
    return new Counts(
        counts.get("ok").asLong(),
        counts.get("a_only").asLong(),
        counts.get("b_only").asLong(),
        counts.get("both").asLong());
  }
}
