package org.divmon.internal.monitor.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.Evidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutcomeFileUnknownsTest {
  @TempDir Path folder;

  @Test
  void unknownRowsAndDoubtedFailuresAreHeldAgainstTheClaim() throws IOException {
    Evidence evidence =
        read(
            """
        id,a,b,outcome,count
        1,Failed,tripped,,
        1,,,unknown,
        gap,,,unknown,7
        gap,,,unknown,7
        2,missed,missed,inconclusive,
        """);
    assertThat(evidence.counts()).isEqualTo(new Counts(0, 1, 0, 0));
    assertThat(evidence.unknown()).isEqualTo(1 + 7 + 1);
  }

  @Test
  void anExportsInconclusiveRowStaysOnlyThat() throws IOException {
    Evidence evidence = read("id,a,b,outcome,evidence_set\n2,missed,missed,inconclusive,abc\n");
    assertThat(evidence.inconclusive()).isEqualTo(1);
    assertThat(evidence.unknown()).isZero();
  }

  private Evidence read(String table) throws IOException {
    return OutcomeFile.read(Files.writeString(folder.resolve("outcomes.csv"), table), bytes -> {})
        .evidence();
  }
}
