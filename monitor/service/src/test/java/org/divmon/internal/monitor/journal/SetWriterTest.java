package org.divmon.internal.monitor.journal;

import static org.divmon.internal.monitor.journal.SampleFindings.REPLAY;
import static org.divmon.internal.monitor.journal.SampleFindings.TIMELINE;
import static org.divmon.internal.monitor.journal.SampleFindings.TRACE;
import static org.divmon.internal.monitor.journal.SampleFindings.demand;
import static org.divmon.internal.monitor.journal.SampleFindings.everyKind;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run counts the same with a journal and without. */
class SetWriterTest {
  private final Journal journal = Journal.temporary();

  @AfterEach
  void close() {
    journal.close();
  }

  private SetWriter writer(boolean stored) {
    return stored ? journal.set(REPLAY) : new MemorySetWriter();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nothingCountsTwice(boolean stored) {
    SetWriter writer = writer(stored);
    everyKind().forEach(finding -> assertEquals(AddResult.NEW, writer.add(TRACE, finding)));
    FindingOrigin copy = new FindingOrigin(FindingOrigin.Kind.TRACE, "copy.csv");
    everyKind().forEach(finding -> assertEquals(AddResult.REPEATED, writer.add(copy, finding)));

    Evidence evidence = writer.evidence();
    assertEquals(new Counts(1, 1, 1, 2), evidence.counts());
    assertEquals(
        List.of(1L, 1L, 1L, 1L, 0L),
        List.of(
            evidence.totals().get(Total.OUTPUT_FAILED),
            evidence.inconclusive(),
            evidence.totals().get(Total.UNMARKED),
            evidence.totals().get(Total.SPURIOUS_A),
            evidence.totals().get(Total.SPURIOUS_B)));
    assertEquals(Map.of("low-pressure", new Counts(1, 1, 1, 1)), evidence.classes());
    assertEquals(new Counts(1, 0, 0, 1), evidence.failures().at(1));
    assertEquals(new Counts(1, 1, 1, 2), evidence.failures().at(2));
  }

  @ParameterizedTest
  @CsvSource({
    "OK, INCONCLUSIVE, 0, 0, 0, 1",
    "OK, A_ONLY, 1, 0, 0, 0",
    "OK, B_ONLY, 0, 1, 0, 0",
    "OK, BOTH, 0, 0, 1, 0",
    "INCONCLUSIVE, A_ONLY, 1, 0, 0, 0",
    "INCONCLUSIVE, B_ONLY, 0, 1, 0, 0",
    "INCONCLUSIVE, BOTH, 0, 0, 1, 0",
    "A_ONLY, B_ONLY, 0, 0, 1, 0",
    "A_ONLY, BOTH, 0, 0, 1, 0",
    "B_ONLY, BOTH, 0, 0, 1, 0"
  })
  void theWorseOfTwoReportsCountsInEitherOrder(
      Outcome one, Outcome other, long aOnly, long bOnly, long both, long inconclusive) {
    for (boolean stored : List.of(true, false)) {
      for (List<Outcome> order : List.of(List.of(one, other), List.of(other, one))) {
        SetWriter writer = writer(stored);
        order.forEach(outcome -> writer.add(TRACE, demand("1", outcome)));
        order.forEach(outcome -> assertFalse(writer.add(TRACE, demand("1", outcome)).changed()));
        assertEquals(new Counts(0, aOnly, bOnly, both), writer.evidence().counts());
        assertEquals(inconclusive, writer.evidence().inconclusive());
        journal.rollBack();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tellsWhichOfTwoReportsWasWorse(boolean stored) {
    SetWriter writer = writer(stored);
    writer.add(TRACE, demand("1", Outcome.A_ONLY));
    assertEquals(AddResult.MILDER, writer.add(TRACE, demand("1", Outcome.OK)));
    assertEquals(AddResult.WORSE, writer.add(TRACE, demand("1", Outcome.BOTH)));
    assertEquals(new Counts(0, 0, 0, 1), writer.evidence().failures().at(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDemandIsNotMistakenForAnotherKindWithItsId(boolean stored) {
    SetWriter writer = writer(stored);
    writer.add(TRACE, new Disagreement("d:answers", 0, Side.A, "d", null, List.of()));
    assertEquals(AddResult.NEW, writer.add(TRACE, demand("d:answers", Outcome.BOTH)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void remembersRecordingsAndHowFarEachSeedGot(boolean stored) {
    SetWriter writer = writer(stored);
    Recording first = new Recording("f0", 100, "a.csv");
    Recording grown = new Recording("0a", 150, "a.csv");
    List.of(first, grown, new Recording("f0", 100, "copy.csv")).forEach(writer::add);
    writer.progress(-1, 500);
    writer.progress(-1, 20);

    assertEquals(List.of(first, grown), writer.recordings());
    assertEquals(500, writer.progress(-1));
    assertEquals(0, writer.progress(1));
  }

  @Test
  void renamingKeepsADisagreementWithItsDemand() {
    assertEquals(
        new Disagreement("h/3:answers", 7, Side.B, "h/3", "low-pressure", TIMELINE),
        Findings.renamed(everyKind().get(3), id -> "h/" + id));
    everyKind().forEach(finding -> assertEquals(finding, Findings.renamed(finding, id -> id)));
  }
}
