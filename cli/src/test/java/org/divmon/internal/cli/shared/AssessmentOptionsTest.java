package org.divmon.internal.cli.shared;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssessmentOptionsTest {
  @TempDir Path folder;
  private Path rig;

  @BeforeEach
  void writeRig() throws IOException {
    rig =
        Files.writeString(
            folder.resolve("rig.toml"),
            """
            name = "x"
            prior.weights = [5000, 1, 1, 1]
            bound.target.pfd = 1e-3
            bound.strict.pfd = 1e-6
            """);
  }

  private Run assess(String flags) {
    String[] words = ("assess RIG " + flags).split(" ", -1);
    words[1] = rig.toString();
    return Run.divmon((Object[]) words);
  }

  @Test
  void everyRequiredBoundMustBeMet() {
    assertThat(assess("--counts 4602,0,0,0 --require target").status()).isZero();
    Run run = assess("--counts 4602,0,0,0 --require strict --require target --json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().at("/bounds/target/verdict").asText()).isEqualTo("met");
    assertThat(run.err()).isEqualTo("divmon: required bound \"strict\" is undecided\n");
  }

  @Test
  void aBoundThatOnlyThePriorMeetsNeedsItsOwnFlag() {
    Run run = assess("--counts 10,0,0,0 --require target");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("--accept-prior-only");
    assertThat(assess("--counts 10,0,0,0 --require target --accept-prior-only").status()).isZero();
    assertThat(assess("--counts 10,0,0,9 --require target --accept-prior-only").status())
        .isEqualTo(3);
  }

  @Test
  void anUnknownBoundIsBadUsage() {
    Run run = assess("--counts 10,0,0,0 --require targte");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("did you mean \"target\"");
  }
}
