package org.divmon.internal.monitor.journal;

import static org.divmon.internal.monitor.journal.SampleFindings.HARDWARE;
import static org.divmon.internal.monitor.journal.SampleFindings.REPLAY;
import static org.divmon.internal.monitor.journal.SampleFindings.clean;
import static org.divmon.internal.monitor.journal.SampleFindings.counts;
import static org.divmon.internal.monitor.journal.SampleFindings.demand;
import static org.divmon.internal.monitor.journal.SampleFindings.everyKind;
import static org.divmon.internal.monitor.journal.SampleFindings.names;
import static org.divmon.internal.monitor.journal.SampleFindings.sql;
import static org.divmon.internal.monitor.journal.SampleFindings.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.divmon.inference.Counts;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
  @TempDir Path folder;
  private int journals;

  private static List<Merge> merge(Path into, Path from) {
    try (Journal journal = Journal.open(into);
        JournalReader reader = JournalReader.open(from)) {
      List<Merge> merged = Merge.of(reader, journal, () -> {});
      journal.commit();
      return merged;
    }
  }

  @Test
  void countsSharedDemandsOnceAndKeepsSetsApart() {
    Path here = folder.resolve("here.db");
    Path there = folder.resolve("there.db");
    write(here, REPLAY, clean(0, 10));
    write(there, REPLAY, clean(6, 20));
    write(there, HARDWARE, everyKind());

    assertEquals(
        List.of(
            new Merge(REPLAY, 10, 10, 0, 4, 0, List.of(), List.of()),
            new Merge(HARDWARE, 12, 6, 0, 0, 0, List.of(), List.of())),
        merge(here, there));
    assertEquals(new Counts(20, 0, 0, 0), counts(here, REPLAY));
    assertEquals(new Counts(1, 1, 1, 2), counts(here, HARDWARE));
    try (Journal journal = Journal.open(here)) {
      assertEquals(HARDWARE, journal.sets().get(0).key());
      assertEquals(List.of(), journal.set(HARDWARE).unpublished(1));
    }
  }

  @Test
  void carriesRecordingsAndCampaignsAndChangesNothingTheSecondTime() throws IOException {
    Path here = folder.resolve("here.db");
    Path there = folder.resolve("there.db");
    Recording recording = new Recording("f0", 100, "a.csv");
    write(there, REPLAY, everyKind());
    try (Journal journal = Journal.open(there)) {
      journal.set(REPLAY).add(recording);
      journal.set(REPLAY).progress(1, 40);
      journal.commit();
    }
    merge(here, there);
    byte[] once = Files.readAllBytes(here);
    merge(here, there);

    assertArrayEquals(once, Files.readAllBytes(here));
    try (Journal journal = Journal.open(here)) {
      assertEquals(List.of(recording), journal.set(REPLAY).recordings());
      assertEquals(40, journal.set(REPLAY).progress(1));
    }
  }

  @Test
  void namesARecordingThatMayHaveGrownUnknownToEitherJournal() {
    Recording shorter = new Recording("f0", 100, "a.csv");
    Recording longer = new Recording("0a", 150, "a.csv");
    assertEquals(List.of("a.csv"), merge(holding(shorter), holding(longer)).get(0).perhapsGrown());
    assertEquals(
        List.of(), merge(holding(shorter), holding(shorter, longer)).get(0).perhapsGrown());
  }

  private Path holding(Recording... recordings) {
    Path file = folder.resolve(++journals + ".db");
    try (Journal journal = Journal.open(file)) {
      List.of(recordings).forEach(journal.set(REPLAY)::add);
      journal.commit();
    }
    return file;
  }

  @Test
  void aChannelThatFailedInAnyJournalHasFailedWhicheverWayTheyAreMerged() {
    Random random = new Random(1);
    Outcome[] outcomes = Outcome.values();
    List<Path> files =
        List.of(folder.resolve("0.db"), folder.resolve("1.db"), folder.resolve("2.db"));
    Map<String, Set<Outcome>> reports = new HashMap<>();
    for (Path file : files) {
      List<Demand> demands = new ArrayList<>();
      for (int id = random.nextInt(3); id < 400; id += 1 + random.nextInt(2)) {
        Outcome outcome = outcomes[random.nextInt(outcomes.length)];
        demands.add(demand("d" + id, outcome));
        reports.computeIfAbsent("d" + id, absent -> EnumSet.noneOf(Outcome.class)).add(outcome);
      }
      write(file, REPLAY, demands);
    }
    long[] cells = new long[4];
    for (Set<Outcome> seen : reports.values()) {
      int a = seen.contains(Outcome.A_ONLY) || seen.contains(Outcome.BOTH) ? 1 : 0;
      int b = seen.contains(Outcome.B_ONLY) || seen.contains(Outcome.BOTH) ? 2 : 0;
      cells[a + b] += a + b == 0 && !seen.equals(EnumSet.of(Outcome.OK)) ? 0 : 1;
    }
    Counts expected = new Counts(cells[0], cells[1], cells[2], cells[3]);

    Path fresh = folder.resolve("fresh.db");
    files.forEach(file -> merge(fresh, file));
    assertTrue(merge(files.get(2), files.get(1)).get(0).conflicts() > 0);
    merge(files.get(0), files.get(2));
    assertEquals(expected, counts(fresh, REPLAY));
    assertEquals(expected, counts(files.get(0), REPLAY));
  }

  @Test
  void aJournalWhoseFailuresHaveGoneMissingIsRefused() throws Exception {
    Path there = folder.resolve("there.db");
    write(there, REPLAY, everyKind());
    sql(there, "DROP TRIGGER finding_no_delete; DELETE FROM finding WHERE outcome = 'both'");

    assertThrows(InputException.class, () -> merge(folder.resolve("here.db"), there));
    assertEquals(List.of("there.db"), names(folder));
  }
}
