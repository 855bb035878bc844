package org.divmon.internal.monitor.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.Evidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    Evidence evidence =
        read("id,a,b,outcome,evidence_set\n2,missed,missed,inconclusive,0123456789ab\n");
    assertThat(evidence.inconclusive()).isEqualTo(1);
    assertThat(evidence.unknown()).isZero();
  }

  @Test
  void aRigsOwnNameForItsSetDoesNotExcuseADoubtedFailure() throws IOException {
    assertThat(read("a,b,outcome,evidence_set\nmissed,missed,inconclusive,May\n").unknown())
        .isOne();
  }

  @Test
  void failuresThatARowTotalsDoNotVanish() throws IOException {
    OutcomeFile file = file("a,b,count\ntripped,tripped,900\nmissed,missed,25\nlate,tripped,3.0\n");
    assertThat(file.evidence().counts()).isEqualTo(new Counts(1, 1, 0, 1));
    assertThat(file.evidence().unknown()).isEqualTo(24 + 2);
    assertThat(file.warnings()).singleElement().asString().contains("--counts").endsWith(": 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Output failed", "output-failed", "outputFailed"})
  void aFailedOutputCountsHoweverItsColumnIsSpelt(String name) throws IOException {
    assertThat(read("a,b," + name + "\ntripped,tripped,1\n").counts().both()).isOne();
  }

  @Test
  void anIdOfAnotherBootIsAnotherDemand() throws IOException {
    Evidence evidence =
        read("boot,id,a,b\nx,1,missed,missed\ny,1,missed,missed\ny,1,missed,missed\n");
    assertThat(evidence.counts()).isEqualTo(new Counts(0, 0, 0, 2));
  }

  @Test
  void aLastRowThatIsCutShortIsUnknown() throws IOException {
    Evidence evidence = read("id,a,b\n1,tripped,tripped\n2,missed,mi");
    assertThat(evidence.counts()).isEqualTo(new Counts(1, 0, 0, 0));
    assertThat(evidence.unknown()).isOne();
  }

  @Test
  void anOutcomeThatIsNoSuccessIsNotPassedOverInSilence() throws IOException {
    OutcomeFile file =
        file(
            "a,b,outcome\ntripped,tripped,output_failed\ntripped,tripped,aborted\ntripped,tripped,OK\n");
    assertThat(file.evidence().unknown()).isOne();
    assertThat(file.warnings()).singleElement().asString().contains("aborted").endsWith(": 1");
  }

  private Evidence read(String table) throws IOException {
    return file(table).evidence();
  }

  private OutcomeFile file(String table) throws IOException {
    return OutcomeFile.read(Files.writeString(folder.resolve("outcomes.csv"), table), bytes -> {});
  }
}
