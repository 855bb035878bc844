package org.divmon.internal.monitor.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.monitor.journal.SampleFindings.HARDWARE;
import static org.divmon.internal.monitor.journal.SampleFindings.TRACE;
import static org.divmon.internal.monitor.journal.SampleFindings.demand;
import static org.divmon.internal.monitor.journal.SampleFindings.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Findings that a later one with the same id replaces. */
class RevisionsTest {
  private static final Unknown GAP =
      new Unknown("gap", 0, "low", Unknown.Cause.SEQUENCE_GAP, 5, "3 to 7 did not come");

  @TempDir Path folder;

  @Test
  void unknownDemandsFallAsTheyAreSettledAndNeverRise() {
    try (Journal journal = Journal.temporary()) {
      for (SetWriter set : List.of(journal.set(HARDWARE), new MemorySetWriter())) {
        assertThat(set.add(TRACE, GAP)).isEqualTo(AddResult.NEW);
        assertThat(set.add(TRACE, GAP.reducedTo(2))).isEqualTo(AddResult.REFINED);
        assertThat(set.add(TRACE, GAP)).isEqualTo(AddResult.REPEATED);
        assertThat(set.evidence().unknown()).isEqualTo(2);
        assertThat(set.evidence().counts()).isEqualTo(Counts.NONE);
      }
    }
  }

  @Test
  void anUnknownOutcomeTakesBackASuccessButNoFailure() {
    try (Journal journal = Journal.temporary()) {
      for (SetWriter set : List.of(journal.set(HARDWARE), new MemorySetWriter())) {
        for (Outcome first : List.of(Outcome.OK, Outcome.INCONCLUSIVE, Outcome.A_ONLY)) {
          set.add(TRACE, demand(first.name(), first));
          set.add(TRACE, demand(first.name(), Outcome.UNKNOWN));
        }
        assertThat(set.evidence().counts()).isEqualTo(new Counts(0, 1, 0, 0));
        assertThat(set.evidence().inconclusive()).isZero();
      }
    }
  }

  @Test
  void aMissedTripThatComesLateIsStillOneFailure() {
    Demand missed = demand("d", Outcome.A_ONLY);
    Demand late =
        new Demand(
            "d",
            0,
            null,
            Answer.LATE,
            Answer.TRIPPED,
            Outcome.A_ONLY,
            false,
            Set.of(),
            150L,
            5L,
            List.of());
    Path file = folder.resolve("late.db");
    write(file, HARDWARE, List.of(missed, late, missed));
    try (JournalReader reader = JournalReader.open(file)) {
      reader.verify();
      assertThat(reader.set(HARDWARE).demand("d").orElseThrow().finding()).isEqualTo(late);
      assertThat(reader.set(HARDWARE).evidence().counts()).isEqualTo(new Counts(0, 1, 0, 0));
    }
  }

  @Test
  void aMergeKeepsUnknownDemandsAndFactsAndAnOlderCopyUndoesNothing() {
    SetFact loss = new SetFact(SetFact.Kind.POSSIBLE_LOSS, "The broker forgot the session.");
    Path older = folder.resolve("older.db");
    Path newer = folder.resolve("newer.db");
    write(older, HARDWARE, List.of(GAP));
    write(newer, HARDWARE, List.of(GAP, GAP.reducedTo(1)));
    try (Journal journal = Journal.open(older)) {
      journal.set(HARDWARE).add(loss);
      journal.commit();
    }
    Path merged = folder.resolve("merged.db");
    for (Path from : List.of(newer, older)) {
      try (JournalReader source = JournalReader.open(from);
          Journal journal = Journal.open(merged)) {
        assertThat(Merge.of(source, journal, () -> {})).hasSize(1);
        journal.commit();
      }
    }
    try (JournalReader reader = JournalReader.open(merged)) {
      reader.verify();
      assertThat(reader.sets().get(0).unknown()).isEqualTo(1);
      assertThat(reader.set(HARDWARE).evidence().facts())
          .containsExactlyInAnyOrder(loss, new SetFact(SetFact.Kind.WIRED, ""));
      assertThat(reader.set(HARDWARE).latestUnknown(9))
          .map(StoredFinding::finding)
          .containsExactly(GAP.reducedTo(1));
    }
  }
}
