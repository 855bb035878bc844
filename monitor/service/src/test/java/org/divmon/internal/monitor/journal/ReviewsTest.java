package org.divmon.internal.monitor.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.monitor.journal.SampleFindings.HARDWARE;
import static org.divmon.internal.monitor.journal.SampleFindings.RIG;
import static org.divmon.internal.monitor.journal.SampleFindings.TIMELINE;
import static org.divmon.internal.monitor.journal.SampleFindings.demand;
import static org.divmon.internal.monitor.journal.SampleFindings.ids;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.divmon.inference.Counts;
import org.divmon.inference.FailureHistory;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.SetTotals;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Disputes, the time watched and reviews, in a journal, an export and a merge. */
class ReviewsTest {
  private static final SetKey KEY = HARDWARE.withWitness(DemandWitness.READINGS);
  private static final FindingOrigin BOOT = new FindingOrigin(FindingOrigin.Kind.BOOT, "v1");
  private static final Assessor ASSESSOR = new Assessor(RigFile.parse("name = 'pwr'"), List.of());

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void name() {
    file = folder.resolve("rig.db");
  }

  @Test
  void theWitnessIsPartOfASetsIdAndTheMarkerChangesNone() {
    assertThat(KEY.id()).isNotEqualTo(HARDWARE.id());
    assertThat(KEY.withCalibration(new Calibration("a", "b")).basis().text())
        .contains("witness readings");
    assertThat(KEY.withWitness(DemandWitness.MARKER)).isEqualTo(HARDWARE);
  }

  @Test
  void aDisputeOnlyEverGetsWorse() throws IOException {
    add(dispute("d", Outcome.A_ONLY), dispute("d", Outcome.A_ONLY));
    assertThat(totals().disputed()).isEqualTo(new Counts(0, 1, 0, 0));
    add(dispute("d", Outcome.BOTH), dispute("d", Outcome.A_ONLY));
    assertThat(totals().disputed()).isEqualTo(new Counts(0, 0, 0, 1));
    assertThat(totals().counts()).isEqualTo(Counts.NONE);
  }

  @Test
  void theTimeWatchedIsTheSumOfEachBootsFurthestReport() throws IOException {
    try (Journal journal = Journal.open(file)) {
      journal.set(KEY).add(BOOT, demand("1", Outcome.OK));
      journal.set(KEY).watched(BOOT, 50, 60);
      journal.set(KEY).watched(BOOT, 20, 30);
      journal.set(KEY).watched(new FindingOrigin(FindingOrigin.Kind.BOOT, "v2"), 25, 40);
      journal.commit();
    }
    assertThat(totals().get(Total.WATCHED_NANOS)).isEqualTo(75);
    assertThat(totals().get(Total.RAN_NANOS)).isEqualTo(100);
  }

  @Test
  void aSecondReviewCorrectsTheFirst() throws IOException {
    add(dispute("d", Outcome.A_ONLY));
    settle("d", Decision.A_ONLY);
    assertThat(totals().classes()).isEqualTo(Map.of("low-pressure", new Counts(0, 1, 0, 0)));
    settle("d", Decision.NONE);
    assertThat(totals())
        .isEqualTo(SetTotals.NONE.with(Total.REVIEWS, 2).with(Total.REVIEWED_NONE, 1));
  }

  @Test
  void noReviewErasesAJudgedFailure() throws IOException {
    add(
        demand("judged", Outcome.BOTH),
        demand("v:1", Outcome.B_ONLY),
        unknown("v:1", Unknown.Cause.VOTER_ABSENT, 1));
    assertThatThrownBy(() -> settle("judged", Decision.NONE))
        .hasMessageContaining("has been judged");
    assertThatThrownBy(() -> settle("v:1", Decision.OK)).hasMessageContaining("cannot erase");
    settle("v:1", Decision.NONE);
    assertThat(totals().counts()).isEqualTo(new Counts(0, 0, 1, 1));
  }

  @Test
  void aDisputeSettledAsOkNeitherErasesItsDemandsFailureNorRepeatsItsSuccess() throws IOException {
    add(
        demand("failed", Outcome.B_ONLY),
        dispute("failed", Outcome.BOTH),
        demand("passed", Outcome.OK),
        dispute("passed", Outcome.A_ONLY));
    settle("failed", Decision.OK);
    settle("passed", Decision.OK);
    assertThat(totals().counts()).isEqualTo(new Counts(1, 0, 1, 0));
    assertThat(totals().disputed()).isEqualTo(Counts.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "A_ONLY, d, BOTH, true",
    "A_ONLY, d, B_ONLY, false",
    "B_ONLY, d, A_ONLY, true",
    "B_ONLY, d, BOTH, false",
    "OK, d, BOTH, false",
    "BOTH, d:program, A_ONLY, true"
  })
  void anOpenDisputeAndTheJudgedDemandOfItsEpisodeAreOneDemand(
      Outcome judged, String disputeId, Outcome ifReal, boolean disputeFirst) throws IOException {
    Finding demand = demand("d", judged);
    Finding dispute = dispute(disputeId, ifReal);
    MemorySetWriter memory = new MemorySetWriter();
    for (Finding finding :
        List.of(
            demand("1", Outcome.OK),
            disputeFirst ? dispute : demand,
            disputeFirst ? demand : dispute)) {
      add(finding);
      memory.add(BOOT, finding);
    }
    SetTotals totals = totals();
    assertThat(memory.evidence().totals()).isEqualTo(totals);
    assertThat(totals.counts().demands()).isEqualTo(2);
    assertFigures(new Counts(1, 0, 0, 1));

    settle(disputeId, Decision.of(ifReal));
    assertThat(totals().counts()).isEqualTo(new Counts(1, 0, 0, 1));
    assertFigures(new Counts(1, 0, 0, 1));
    settle(disputeId, Decision.NONE);
    assertThat(totals().counts()).isEqualTo(totals.counts());
    assertFigures(totals.counts());
  }

  @Test
  void aDisputeFollowsItsDemandThroughRevisionsUntilItIsOvertaken() throws IOException {
    add(demand("d", Outcome.OK), dispute("d", Outcome.B_ONLY), demand("d", Outcome.UNKNOWN));
    assertThat(totals().disputed()).isEqualTo(new Counts(0, 0, 1, 0));
    add(demand("d", Outcome.A_ONLY));
    assertFigures(new Counts(0, 0, 0, 1));
    settle("d", Decision.NONE);
    assertFigures(new Counts(0, 1, 0, 0));
    add(dispute("d", Outcome.BOTH));
    assertFigures(new Counts(0, 0, 0, 1));
    add(demand("d", Outcome.BOTH));
    assertFigures(new Counts(0, 0, 0, 1));
    add(new Dispute("d", 5, "low-pressure", Side.B, Outcome.BOTH, "", TIMELINE, true));
    assertFigures(new Counts(0, 0, 0, 1));
    assertThat(totals().disputed()).isEqualTo(Counts.NONE);
  }

  @Test
  void anOpenDisputeIsOneDemandWithWhatAReviewCountsForItsEpisode() throws IOException {
    add(
        dispute("v:1", Outcome.A_ONLY),
        new Unknown("v:1:unknown-1", 0, null, Unknown.Cause.VOTER_ABSENT, 1, "", "v:1"));
    settle("v:1:unknown-1", Decision.B_ONLY);
    assertFigures(new Counts(0, 0, 0, 1));
  }

  @Test
  void aDisputeThatMakesADemandWorseGivesItItsClass() throws IOException {
    add(
        demand("d", Outcome.A_ONLY),
        new Dispute("d", 5, "x", Side.A, Outcome.B_ONLY, "", TIMELINE));
    assertThat(totals().disputes()).isEqualTo(Map.of("x", new Counts(0, 0, 0, 1)));
    settle("d", Decision.B_ONLY);
    assertThat(totals().classes()).isEqualTo(Map.of("x", new Counts(0, 0, 0, 1)));
  }

  @Test
  void earlierPointsOfTheHistoryHaveOneDemandForAnEpisode() {
    try (Journal journal = Journal.open(file)) {
      List<Finding> findings =
          List.of(
              demand("d", Outcome.A_ONLY),
              dispute("d", Outcome.B_ONLY),
              demand("2", Outcome.OK),
              demand("3", Outcome.OK));
      findings.forEach(finding -> journal.set(KEY).add(BOOT, finding, findings.indexOf(finding)));
      journal.commit();
    }
    for (int reviews = 0; reviews < 2; reviews++) {
      try (JournalReader reader = JournalReader.open(file)) {
        assertThat(reader.set(KEY).history())
            .extracting(it -> ASSESSOR.roughEstimates(it.counts(), it.disputed(), it.contested()))
            .containsExactly(
                ASSESSOR.estimates(new Counts(0, 1, 0, 0)),
                ASSESSOR.estimates(new Counts(1, 0, 0, 1)),
                ASSESSOR.estimates(new Counts(2, 0, 0, 1)));
      }
      settle("d", Decision.B_ONLY);
    }
  }

  @Test
  void aDisputeAndAnUnknownDemandOfOneEpisodeCountOnce() throws IOException {
    add(
        dispute("v:1", Outcome.A_ONLY),
        new Unknown("v:1:unknown-1", 0, null, Unknown.Cause.VOTER_ABSENT, 1, "", "v:1"));
    settle("v:1", Decision.OK);
    settle("v:1:unknown-1", Decision.OK);
    assertThat(totals().counts()).isEqualTo(new Counts(1, 0, 0, 0));
  }

  @Test
  void aDisputeThatGetsWorseAfterItsReviewIsOpenAgain() throws IOException {
    add(dispute("d", Outcome.A_ONLY));
    settle("d", Decision.A_ONLY);
    add(dispute("d", Outcome.BOTH));
    assertThat(totals().counts()).isEqualTo(Counts.NONE);
    assertThat(totals().disputed()).isEqualTo(new Counts(0, 0, 0, 1));
    settle("d", Decision.BOTH);
    assertThat(totals().counts()).isEqualTo(new Counts(0, 0, 0, 1));
  }

  @Test
  void anUnknownDemandBesideAJudgedOneCountsOnce() throws IOException {
    add(
        demand("v:1", Outcome.A_ONLY),
        unknown("v:1:2", Unknown.Cause.VOTER_ABSENT, 1),
        new Unknown("p:demand-1", 0, null, Unknown.Cause.UNRECORDED, 1, "a part", "v:1"));
    settle("v:1:2", Decision.A_ONLY);
    assertThat(totals().counts()).isEqualTo(new Counts(0, 1, 0, 0));
    settle("p:demand-1", Decision.BOTH);
    assertThat(totals().counts()).isEqualTo(new Counts(0, 0, 0, 1));
    assertThat(totals().get(Total.UNKNOWN)).isZero();
  }

  @Test
  void aReusedIdIsAnotherDemandUnlessItsFailureIsCounted() throws IOException {
    add(
        demand("1", Outcome.OK),
        unknown("1#f", Unknown.Cause.REUSED_ID, 1),
        demand("2", Outcome.OK),
        unknown("2#f", Unknown.Cause.REUSED_ID, 1),
        demand("2", Outcome.BOTH));
    settle("1#f", Decision.OK);
    settle("2#f", Decision.BOTH);
    assertThat(totals().counts()).isEqualTo(new Counts(2, 0, 0, 1));
  }

  @Test
  void lateRecordsDisplaceReviewedSuccessesFirst() throws IOException {
    Unknown gap = unknown("gap", Unknown.Cause.SEQUENCE_GAP, 5);
    add(gap);
    review("gap", Decision.OK, 2L);
    review("gap", Decision.BOTH, 1L);
    assertThat(totals().counts()).isEqualTo(new Counts(2, 0, 0, 1));
    assertThat(totals().get(Total.UNKNOWN)).isEqualTo(2);

    add(demand("late", Outcome.OK), gap.reducedTo(4));
    assertThat(totals().counts()).isEqualTo(new Counts(2, 0, 0, 1));
    assertThat(totals().get(Total.REVIEWED_OK)).isEqualTo(1);
    assertThat(totals().get(Total.UNKNOWN)).isEqualTo(2);

    add(gap.reducedTo(0));
    assertThat(totals().counts()).isEqualTo(new Counts(1, 0, 0, 0));
  }

  @Test
  void anAddedFailureKeepsItsPlaceAmongTheJudgedOnesAndCanBeWithdrawn() throws IOException {
    add(demand("1", Outcome.BOTH), demand("2", Outcome.OK));
    String id = review(null, Decision.BOTH, null).review().id();
    add(demand("3", Outcome.OK), demand("4", Outcome.BOTH));
    try (JournalReader reader = JournalReader.open(file)) {
      FailureHistory failures = reader.set(KEY).evidence().failures();
      assertThat(List.of(failures.at(1), failures.at(2), failures.at(3)))
          .containsExactly(new Counts(0, 0, 0, 1), new Counts(1, 0, 0, 2), new Counts(2, 0, 0, 3));
    }
    settle(id, Decision.NONE);
    assertThat(totals().counts()).isEqualTo(new Counts(2, 0, 0, 2));
  }

  @Test
  void ofReviewsMadeInTwoCopiesTheWorseCounts() throws IOException {
    add(unknown("u", Unknown.Cause.UNRECORDED, 1));
    Path copy = Files.copy(file, folder.resolve("copy.db"));
    settle("u", Decision.BOTH);
    Path original = file;
    file = copy;
    settle("u", Decision.A_ONLY);
    settle("u", Decision.OK);
    merge(original, copy);
    assertThat(totals().counts()).isEqualTo(new Counts(0, 0, 0, 1));
    settle("u", Decision.NONE);
    assertThat(totals().counts()).isEqualTo(Counts.NONE);
  }

  @Test
  void aReviewGetsItsTurnBesideAWriterThatIsNeverIdle() {
    try (Journal journal = Journal.open(file)) {
      JournalSetWriter writer = journal.set(KEY);
      writer.add(BOOT, dispute("d", Outcome.B_ONLY));
      journal.commit();
      CompletableFuture<Void> review =
          CompletableFuture.runAsync(() -> settle("d", Decision.B_ONLY));
      long demands = 0;
      while (!review.isDone()) {
        writer.add(BOOT, demand("d" + demands++, Outcome.OK));
        journal.commit();
      }
      review.join();
      assertThat(journal.reviews()).isEqualTo(1);
      assertThat(writer.evidence().counts()).isEqualTo(new Counts(demands, 0, 1, 0));
    }
  }

  @Test
  void pagesAndTheHistoryHaveTheOpenDisputes() {
    try (Journal journal = Journal.open(file)) {
      List<Finding> findings =
          List.of(
              demand("1", Outcome.OK),
              dispute("d", Outcome.A_ONLY),
              demand("2", Outcome.OK),
              unknown("u", Unknown.Cause.UNRECORDED, 1),
              demand("3", Outcome.OK));
      findings.forEach(finding -> journal.set(KEY).add(BOOT, finding, findings.indexOf(finding)));
      journal.commit();
    }
    try (JournalReader reader = JournalReader.open(file)) {
      SetReader set = reader.set(KEY);
      List<StoredFinding> first = set.page(Long.MAX_VALUE, 3);
      assertThat(ids(first)).containsExactly("3", "u", "2");
      assertThat(ids(set.page(first.get(2).position(), 3))).containsExactly("d", "1");
      assertThat(set.history())
          .extracting(point -> point.disputed().aOnly())
          .containsExactly(0L, 1L, 1L);
    }
  }

  /** The set and its one class have the figures of these counts. */
  private void assertFigures(Counts expected) throws IOException {
    Assessment assessment = ASSESSOR.assess(Evidence.of(totals()));
    assertThat(assessment.pfd()).isEqualTo(ASSESSOR.estimates(expected));
    assertThat(assessment.classes().get("low-pressure").pfd()).isEqualTo(assessment.pfd());
  }

  private static Dispute dispute(String id, Outcome ifReal) {
    return new Dispute(
        id, 5, "low-pressure", Side.B, ifReal, "A read 150 and B read 120", TIMELINE);
  }

  private static Unknown unknown(String id, Unknown.Cause cause, long count) {
    return new Unknown(id, 6, null, cause, count, "lost");
  }

  private void add(Finding... findings) {
    SampleFindings.write(file, KEY, List.of(findings));
  }

  private void settle(String id, Decision decision) {
    review(id, decision, null);
  }

  private ReviewDraft review(String id, Decision decision, Long demands) {
    return ReviewWriter.append(
        file,
        RIG,
        RigIdentity.of(KEY),
        new ReviewRequest(id, null, decision, demands, null, "engineer", "seen"),
        Instant.EPOCH);
  }

  private static void merge(Path from, Path into) {
    try (JournalReader reader = JournalReader.open(from);
        Journal journal = Journal.open(into)) {
      Merge.of(reader, journal, () -> {});
      journal.commit();
    }
  }

  /** The set's totals, which an export and a journal that merges it twice must have too. */
  private SetTotals totals() throws IOException {
    Path merged = Files.createTempDirectory(folder, "copy").resolve("merged.db");
    merge(file, merged);
    merge(file, merged);
    try (JournalReader reader = JournalReader.open(file);
        JournalReader copy = JournalReader.open(merged)) {
      reader.verify();
      Path csv = merged.resolveSibling("export.csv");
      try (Writer out = Files.newBufferedWriter(csv)) {
        Export.write(reader, KEY, out, rows -> {});
      }
      SetTotals totals = reader.set(KEY).evidence().totals();
      assertThat(reader.sets().get(0).totals()).isEqualTo(totals);
      assertThat(copy.set(KEY).evidence().totals()).isEqualTo(totals);
      assertThat(OutcomeFile.read(csv, bytes -> {}).evidence().totals()).isEqualTo(totals);
      return totals;
    }
  }
}
