package org.divmon.internal.monitor.journal;

import static org.divmon.internal.monitor.journal.SampleFindings.HARDWARE;
import static org.divmon.internal.monitor.journal.SampleFindings.REPLAY;
import static org.divmon.internal.monitor.journal.SampleFindings.TRACE;
import static org.divmon.internal.monitor.journal.SampleFindings.clean;
import static org.divmon.internal.monitor.journal.SampleFindings.counts;
import static org.divmon.internal.monitor.journal.SampleFindings.demand;
import static org.divmon.internal.monitor.journal.SampleFindings.everyKind;
import static org.divmon.internal.monitor.journal.SampleFindings.ids;
import static org.divmon.internal.monitor.journal.SampleFindings.names;
import static org.divmon.internal.monitor.journal.SampleFindings.sql;
import static org.divmon.internal.monitor.journal.SampleFindings.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void name() {
    file = folder.resolve("rig.db");
  }

  @Test
  void givesBackEveryKindOfFindingUntilItIsPublished() throws IOException {
    write(file, HARDWARE, everyKind());
    try (Journal journal = Journal.open(file)) {
      List<StoredFinding> entries = journal.set(HARDWARE).unpublished(100);
      assertEquals(everyKind(), entries.stream().map(StoredFinding::finding).toList());
      assertEquals(TRACE, entries.get(0).origin());
      journal.set(HARDWARE).publishedThrough(entries.get(9).position());
      journal.set(HARDWARE).publishedThrough(entries.get(2).position());
      journal.commit();
    }
    try (Journal journal = Journal.open(file)) {
      assertEquals(List.of("9:lost", "10:relay"), ids(journal.set(HARDWARE).unpublished(100)));
    }
    assertEquals(List.of("rig.db"), names(folder));
  }

  @Test
  void anyFileNameWillDo() throws IOException {
    Path odd = folder.resolve("-a b?mode=memory#%41&c.db");
    write(odd, REPLAY, clean(0, 2));
    assertEquals(new Counts(2, 0, 0, 0), counts(odd, REPLAY));
    assertEquals(List.of(odd.getFileName().toString()), names(folder));
  }

  @Test
  void anAbandonedRunLeavesNoFileOrTheSameBytes() throws IOException {
    abandon(1);
    assertEquals(List.of(), names(folder));

    Files.createFile(file);
    abandon(1);
    assertEquals(0, Files.size(file));

    write(file, REPLAY, everyKind());
    byte[] before = Files.readAllBytes(file);
    abandon(5000);
    assertArrayEquals(before, Files.readAllBytes(file));
    assertEquals(List.of("rig.db"), names(folder));
  }

  private void abandon(int demands) {
    try (Journal journal = Journal.open(file)) {
      // A small cache makes the transaction spill to disk, as a long run's does.
      journal.database().script("PRAGMA cache_size = 10");
      clean(0, demands).forEach(demand -> journal.set(REPLAY).add(TRACE, demand));
      assertEquals(1, journal.sets().size());
    }
  }

  @Test
  void aCommitWaitsForTheDisk() {
    try (Journal journal = Journal.open(file)) {
      assertEquals(2, journal.database().number("PRAGMA synchronous"), "2 is FULL");
    }
  }

  @Test
  void aReaderSeesEachCommitAndNothingElseWhileAWriterWorks() {
    try (Journal journal = Journal.open(file);
        JournalReader reader = journal.openReader()) {
      JournalSetWriter writer = journal.set(HARDWARE);
      SetReader set = reader.set(HARDWARE);
      writer.add(TRACE, demand("1", Outcome.OK));
      assertEquals(Counts.NONE, set.evidence().counts());
      journal.commit();
      Counts during =
          reader.snapshot(
              () -> {
                assertEquals(1, reader.sets().size());
                writer.add(TRACE, demand("2", Outcome.BOTH));
                journal.commit();
                return set.evidence().counts();
              });
      assertEquals(new Counts(1, 0, 0, 0), during);
      assertEquals(new Counts(1, 0, 0, 1), set.evidence().counts());
    }
  }

  @Test
  void listsTheLatestFindingsWithoutReplacedReports() {
    write(file, REPLAY, everyKind());
    write(file, REPLAY, List.of(demand("3", Outcome.BOTH), demand("8", Outcome.OK)));
    try (JournalReader reader = JournalReader.open(file)) {
      SetReader set = reader.set(REPLAY);
      assertEquals(List.of("3", "6", "5", "=1+1 <b>é</b>", "2"), ids(set.latestNotOk(9)));
      assertEquals(List.of("7:differ", "3:answers"), ids(set.latestDisagreements(9)));
      assertEquals(demand("3", Outcome.BOTH), set.demand("3").orElseThrow().finding());
      assertEquals(Optional.empty(), set.demand("7:differ"));
      assertEquals(List.of(new OriginCounts(TRACE, new Counts(2, 0, 1, 3))), set.origins(9));
      reader.verify();
    }
  }

  @Test
  void historyIsThinnedAndShowsJustWhereAFailureCame() {
    write(file, REPLAY, clean(0, 12_344));
    write(file, REPLAY, List.of(demand("failed", Outcome.BOTH)));
    write(file, REPLAY, clean(12_344, 13_000));
    try (JournalReader reader = JournalReader.open(file)) {
      List<Counts> history =
          reader.set(REPLAY).history().stream().map(HistoryPoint::counts).toList();
      assertTrue(history.size() < 200, "" + history.size());
      assertEquals(new Counts(1, 0, 0, 0), history.get(0));
      assertTrue(history.contains(new Counts(12_344, 0, 0, 1)));
      assertEquals(new Counts(13_000, 0, 0, 1), history.get(history.size() - 1));
      for (int index = 1; index < history.size(); index++) {
        long before = history.get(index - 1).demands();
        long now = history.get(index).demands();
        assertTrue(now > before && now <= before * 1.07 + 1, before + " to " + now);
      }
    }
  }

  @Test
  void openingAndAssessingNeverReadTheFindings() throws SQLException {
    write(file, HARDWARE, everyKind());
    sql(file, "DROP VIEW current_finding; DROP TABLE finding");
    try (Journal journal = Journal.open(file)) {
      assertEquals(new Counts(1, 0, 0, 1), journal.set(HARDWARE).evidence().failures().at(1));
      assertEquals(new Counts(1, 1, 1, 2), journal.sets().get(0).counts());
    }
  }

  @Test
  void findingsCanBeNeitherChangedNorDeleted() {
    write(file, REPLAY, everyKind());
    for (String statement :
        List.of(
            "DELETE FROM finding",
            "UPDATE finding SET outcome = 'ok'",
            "DELETE FROM failure_point",
            "UPDATE evidence_set SET faults = 'x'")) {
      SQLException refusal = assertThrows(SQLException.class, () -> sql(file, statement));
      assertTrue(refusal.getMessage().contains("append-only"), refusal.getMessage());
    }
  }

  @Test
  void aMonitorFindsItsPlaceAgainAfterARestart() {
    List<EventRow> events =
        LongStream.rangeClosed(1, 4)
            .mapToObj(number -> EventRow.of(new VoterEvent("boot-1", number, number * 10, 7)))
            .toList();
    try (Journal journal = Journal.open(file)) {
      RigLog log = journal.rig("pwr");
      events.forEach(event -> assertTrue(log.add(event)));
      log.add(new EventRow("channel-a", "old", 9, 0, 0, "{}"));
      log.add(new EventRow("channel-a", "new", 1, 0, 0, "{}"));
      log.raise("lost", "{\"n\":1}");
      log.raise("relay", "{}");
      log.alarmsPublishedThrough(log.unpublishedAlarms(1).get(0).position());
      log.addLost("voter", 3);
      log.addLost("voter", 4);
      log.note("last", "x");
      journal.commit();
      log.add(EventRow.of(new VoterEvent("boot-1", 5, 50, 7)));
    }
    try (Journal journal = Journal.open(file)) {
      RigLog log = journal.rig("pwr");
      assertEquals(events.subList(1, 3), log.events("voter", "boot-1", 2, 2));
      assertEquals(4, log.lastSequence("voter", "boot-1"));
      assertFalse(log.add(events.get(0)));
      assertEquals(List.of("new", "old"), log.boots("channel-a", 5));
      assertFalse(log.raise("lost", "{}"));
      assertEquals(List.of("relay"), log.unpublishedAlarms(5).stream().map(AlarmRow::key).toList());
      assertEquals(Map.of("voter", 7L), log.lostEvents());
      assertEquals(Optional.of("x"), log.note("last"));

      RigLog other = journal.rig("other");
      assertEquals(0, other.lastSequence("voter", "boot-1"));
      assertTrue(other.add(events.get(0)));
      assertEquals(List.of(), other.unpublishedAlarms(5));
    }
  }
}
