package org.divmon.internal.monitor.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.Total;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every release must open version-2.db. Never write that file again. */
class VersionTwoTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void copy() throws IOException {
    file = folder.resolve("old.db");
    try (InputStream fixture = getClass().getResourceAsStream("version-2.db")) {
      Files.copy(fixture, file);
    }
  }

  @Test
  void itIsReadWholeWithoutAChangeAlsoWhereNothingMayBeWritten() throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertWhole(JournalReader.open(file));
    assertWhole(JournalReader.openReadOnly(file, file));
    assertThat(Files.readAllBytes(file)).isEqualTo(before);
  }

  @Test
  void aReaderCarriesOnAcrossTheMigration() {
    JournalReader early = JournalReader.open(file);
    Journal.open(file).close();
    assertWhole(early);
  }

  @Test
  void onlyAReviewThatIsAcceptedMigratesIt() throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> settle("2")).hasMessageContaining("has been judged");
    assertThat(Files.readAllBytes(file)).isEqualTo(before);

    SetKey key = settle("11:gap").set();
    assertThat(SampleFindings.counts(file, key)).isEqualTo(new Counts(3, 1, 1, 2));
  }

  private ReviewDraft settle(String id) {
    return ReviewWriter.append(
        file,
        SampleFindings.RIG,
        RigIdentity.of(SampleFindings.HARDWARE),
        new ReviewRequest(id, null, Decision.OK, null, null, "engineer", "seen"),
        Instant.EPOCH);
  }

  private static void assertWhole(JournalReader opened) {
    try (JournalReader reader = opened) {
      reader.verify();
      assertThat(reader.sets())
          .extracting(StoredSet::id)
          .containsExactly("e9fc5c3e9f97", "a6e62dc368ed");
      SetReader hardware = reader.set(reader.sets().get(0).key());
      assertThat(hardware.evidence().counts()).isEqualTo(new Counts(1, 1, 1, 2));
      assertThat(hardware.evidence().unknown()).isEqualTo(2);
      assertThat(hardware.evidence().totals().get(Total.DISAGREEMENTS)).isEqualTo(2);
      assertThat(hardware.history()).hasSize(5);
      assertThat(hardware.open()).extracting(ReviewItem::id).containsExactly("11:gap");
      assertThat(hardware.page(Long.MAX_VALUE, 99)).hasSize(7);
    }
  }
}
