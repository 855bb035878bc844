package org.divmon.internal.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.compare.CompareCases.HEAD;
import static org.divmon.internal.cli.compare.CompareCases.PROFILE;
import static org.divmon.internal.cli.compare.CompareCases.TRIP;
import static org.divmon.internal.cli.compare.CompareCases.counts;
import static org.divmon.internal.cli.compare.CompareCases.version;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareProgramsIT {
  private static final String OURS = "--version=ours=builtin-b";

  @TempDir Path folder;
  private CompareCases cases;

  @BeforeEach
  void writeTheRig() throws IOException {
    cases = CompareCases.of(folder, HEAD + TRIP + PROFILE);
  }

  /** The command of a program that answers with this expression of x, and of all scans so far. */
  private String program(String name, String answer) throws IOException {
    String source =
        """
        import sys
        for ever, line in enumerate(sys.stdin):
            word, *rest = line.split()
            x = float(rest[0]) if word.isdigit() else None
            print(word, "" if x is None else %s, flush=True)
        """
            .formatted(answer);
    return Prerequisites.program("python3")
        + " -S "
        + Files.writeString(folder.resolve(name), source);
  }

  @Test
  void programsWithAReferenceHaveTheCountsOfTheirCampaign() throws IOException {
    cases = CompareCases.of(folder, HEAD + PROFILE);
    String reference =
        "--reference=" + program("reference.py", "f'{int(x >= 10)} {int(x >= 9.5)}'");
    String low = program("low.py", "int(x >= 15)");
    String high = program("high.py", "int(10 <= x <= 13 or x >= 17)");
    Run run =
        cases.compare(
            40,
            reference,
            "--version=low=" + low,
            "--version=high=" + high,
            "--version=twin=" + low,
            "--pair=low,high");
    assertThat(counts(run.json().at("/pairs/0")))
        .isEqualTo(cases.campaign(40, reference, "--channel-a", low, "--channel-b", high))
        .doesNotContain(0);
    assertThat(version(run, 1).at("/program/name").asText()).endsWith("high.py");
    assertThat(run.err()).contains("versions low and twin are the same program");
  }

  @Test
  void aCrashStopsTheRunOrCountsAsInACampaign() throws IOException {
    String crashes = program("crashes.py", "1 // 0 if x > 19 or 8 < x < 8.2 else int(x >= 10)");
    Path matrix = folder.resolve("matrix.csv");
    Run stopped = cases.compare(20, "--version=c=" + crashes, OURS, "--out", matrix);
    assertThat(stopped.status()).isEqualTo(1);
    assertThat(stopped.err())
        .contains("of seed 1", "version c (", "--write-demand", "ZeroDivision");
    assertThat(matrix).doesNotExist();

    Run counted =
        cases.compare(20, "--version=c=" + crashes, OURS, "--on-crash=fail", "--pair=c,ours");
    List<Integer> counts = counts(counted.json().at("/pairs/0"));
    assertThat(counts).isEqualTo(cases.campaign(20, "--channel-a", crashes, "--on-crash=fail"));
    assertThat(version(counted, 0).get("crashed").asInt()).isEqualTo(counts.get(1)).isPositive();
    assertThat(ProcessHandle.current().descendants())
        .noneMatch(it -> it.info().commandLine().orElse("").contains(folder.toString()));
  }

  @Test
  void aProgramThatDoesNotResetIsRefused() throws IOException {
    String tires = program("tires.py", "int(x >= 10 and ever < 500)");
    Run run = cases.compare(30, "--version=t=" + tires, OURS, "--threads=1");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("version t", "does not really reset");
  }
}
