package org.divmon.internal.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantCommandTest {
  static final String RIG =
      """
      name = "r"
      signal.p.range = [0, 16]
      trip.high = { signal = "p", above = 10 }
      """;

  @TempDir Path folder;
  private Path rig;

  @BeforeEach
  void writeRig() throws IOException {
    rig = Files.writeString(folder.resolve("r.toml"), RIG);
  }

  @Test
  void aMistakeInTheLastTraceStopsTheFirstFromBeingPlayed() throws IOException {
    Path good = Files.writeString(folder.resolve("good.csv"), "time,p\n0,12\n1,12\n");
    Path bad = Files.writeString(folder.resolve("bad.csv"), "time,p\n0,5\n1,5\n2,5\nsoon,5\n4,5\n");

    Run run = plant(good, bad);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("bad.csv:5");
    assertThat(folder.resolve("wires")).doesNotExist();
  }

  @Test
  void drawingNeedsAProfileAndNoTrace() throws IOException {
    Path trace = Files.writeString(folder.resolve("t.csv"), "time,p\n0,5\n1,5\n");

    assertThat(List.of(plant(), plant(trace, "--seed", 1), plant("--demands", 0)))
        .allMatch(run -> run.status() == 2)
        .satisfiesExactly(
            run -> assertThat(run.err()).contains("no demand profile"),
            run -> assertThat(run.err()).contains("--seed are for drawn demands"),
            run -> assertThat(run.err()).contains("at least 1"));
  }

  private Run plant(Object... more) {
    List<Object> words = new ArrayList<>(List.of("plant", rig, "--outbox", folder));
    words.addAll(List.of("--simulate", folder.resolve("wires")));
    words.addAll(List.of(more));
    return Run.divmon(words.toArray());
  }
}
