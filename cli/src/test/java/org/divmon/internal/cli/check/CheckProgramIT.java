package org.divmon.internal.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.board.program.ShellWords;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckProgramIT {
  private static final String SIGNALS =
      """
      name = "loop"
      [signal.pressure]
      range = [0, 16]
      """;

  private static final String TRIP =
      """
      [trip.high]
      signal = "pressure"
      above = 10.0
      hysteresis = 0.2
      delay = "50ms"
      """;

  /** A channel with a delay and hysteresis, and the one defect that its argument names. */
  private static final String PROGRAM =
      """
      import sys, time
      defect = sys.argv[1]
      high, tripped, scans, since, ever = False, False, 0, 0, 0
      for line in sys.stdin:
          word, *rest = line.split()
          if word in ("divmon", "reset"):
              high = high and defect == "keeps-hysteresis"
              scans = scans if defect == "keeps-delay" else 0
              print(word, flush=defect != "no-flush")
              continue
          if rest[0] == "bad" and defect != "no-bad":
              rest[0] = "0" if defect == "careless" else "16"
          high = float(rest[0]) >= (9.8 if high else 10)
          scans = scans + 1 if high else 0
          ever += 1
          tripped = scans > 5 or (tripped and defect == "keeps-latch")
          tripped = tripped and (ever > 50 or defect != "warms-up-once")
          if defect == "clock":
              since = time.monotonic() if scans <= 1 else since
              tripped = high and time.monotonic() - since >= 0.05
          if defect == "stray" and tripped:
              print("tripped!")
          print(word, int(tripped), *([int(high)] if defect == "reference" else []), flush=True)
      if defect == "careless":
          sys.exit(4)
      """;

  @TempDir Path folder;

  @Test
  void aSoundProgramPassesEveryTrial() throws IOException {
    Run run = check(SIGNALS + TRIP, "--program", "none");
    JsonNode report = run.json().at("/programs/0");
    assertThat(run.status()).isZero();
    assertThat(report.findValuesAsText("result")).hasSize(8).containsOnly("passed");
    assertThat(report.at("/round_trip/median").asDouble()).isPositive();
    assertThat(report.get("name").asText()).isEqualTo("python3 -IS trip.py none");
  }

  @ParameterizedTest
  @CsvSource({
    "stray, scans, remove any stray print",
    "no-bad, bad_readings, handle \"bad\"",
    "clock, deterministic, not from a clock",
    "keeps-delay, resets, clear every latch",
    "keeps-latch, resets, clear every latch",
    "warms-up-once, resets, a fresh process"
  })
  void aDefectFailsItsOwnTrialAndSaysWhatToDo(String defect, String trial, String advice)
      throws IOException {
    Run run = check(SIGNALS + TRIP, "--channel-a", defect);
    assertThat(run.status()).isEqualTo(1);
    assertThat(failed(run)).containsExactly(trial);
    assertThat(run.err()).contains("channel A", advice);
  }

  @Test
  void aProgramThatDoesNotFlushIsToldSo() throws IOException {
    Run run = check(SIGNALS + TRIP, "--program", "no-flush", "--program-timeout", "500ms");
    assertThat(failed(run)).containsExactly("greeting");
    assertThat(run.err()).contains("flush its output");
  }

  @Test
  void aBadExitStatusFailsAndTakingBadForZeroGetsAWarning() throws IOException {
    Run run = check(SIGNALS + TRIP, "--program", "careless");
    assertThat(failed(run)).containsExactly("exit");
    assertThat(run.err()).contains("status 4");
    assertThat(run.json().at("/programs/0/warnings").toString()).contains("failed sensor");
  }

  @Test
  void aRigWithoutTripsIsEnoughForAReferenceAndToFindLeftoverState() throws IOException {
    assertThat(check(SIGNALS, "--reference", "reference").status()).isZero();
    assertThat(failed(check(SIGNALS, "--program", "keeps-hysteresis"))).containsExactly("resets");
  }

  private Run check(String rig, String flag, String defect, String... more) throws IOException {
    Path script = Files.writeString(folder.resolve("trip.py"), PROGRAM);
    String command =
        "%s -IS %s %s"
            .formatted(
                Prerequisites.program("python3"), ShellWords.quoted(script.toString()), defect);
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "check",
                Files.writeString(folder.resolve("rig.toml"), rig),
                "--json",
                flag,
                command));
    arguments.addAll(List.of(more));
    return Run.divmon(arguments.toArray());
  }

  private static List<String> failed(Run run) {
    List<String> trials = new ArrayList<>();
    for (JsonNode each : run.json().at("/programs/0/checks")) {
      if (each.get("result").asText().equals("failed")) {
        trials.add(each.get("check").asText());
      }
    }
    return trials;
  }
}
