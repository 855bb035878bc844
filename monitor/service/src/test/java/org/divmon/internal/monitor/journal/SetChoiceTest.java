package org.divmon.internal.monitor.journal;

import static org.divmon.internal.monitor.journal.SampleFindings.HARDWARE;
import static org.divmon.internal.monitor.journal.SampleFindings.REPLAY;
import static org.divmon.internal.monitor.journal.SampleFindings.RIG;
import static org.divmon.internal.monitor.journal.SampleFindings.TRACE;
import static org.divmon.internal.monitor.journal.SampleFindings.demand;
import static org.divmon.internal.monitor.journal.SampleFindings.rig;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.monitor.judge.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SetChoiceTest {
  private static final SetKey SILENT = SetKey.of(RIG, EvidenceSource.REPLAY, "a:silent", "");
  private static final SetKey CHANGED = SetKey.of(rig(140), EvidenceSource.REPLAY, "", "");

  private final Journal journal = Journal.temporary();

  @BeforeEach
  void fill() {
    journal.set(SILENT).add(TRACE, demand("1", Outcome.A_ONLY));
    journal.set(REPLAY).add(TRACE, demand("1", Outcome.OK));
    journal.set(CHANGED).add(TRACE, demand("1", Outcome.BOTH));
    journal
        .set(
            new SetKey(
                "other", TripSettings.of(RIG), EvidenceSource.REPLAY, "", "", SILENT.basis()))
        .touch();
  }

  @AfterEach
  void close() {
    journal.close();
  }

  @Test
  void showsTheLatestSetThatMatchesAndMentionsTheRigsOtherFailures() {
    SetChoice choice = SetChoice.of(journal.sets(), RigIdentity.of(REPLAY), null);
    assertEquals(REPLAY, choice.shown().key());
    assertEquals(List.of(CHANGED, SILENT), choice.others().stream().map(StoredSet::key).toList());
    assertEquals(
        "  "
            + CHANGED.id()
            + "  replay (other settings): 1 demand, failed by both 1, by A only 0, by B only 0",
        choice.notes().get(2));
  }

  @Test
  void aSetWithoutInjectedFaultsIsPreferredToALaterOneWithThem() {
    journal.set(SILENT).add(TRACE, demand("1", Outcome.A_ONLY));
    assertEquals(SILENT, journal.sets().get(0).key());
    assertEquals(REPLAY, SetChoice.of(journal.sets(), RigIdentity.of(REPLAY), null).shown().key());
  }

  @Test
  void aLiveSetWithNoDemandDoesNotHideALaterOneWithInjectedFaults() {
    try (Journal live = Journal.temporary()) {
      SetKey sound =
          SetKey.of(RIG, EvidenceSource.SIMULATED, "", "").withWitness(DemandWitness.READINGS);
      SetKey faulty =
          SetKey.of(RIG, EvidenceSource.SIMULATED, "a:silent", "")
              .withWitness(DemandWitness.READINGS);
      live.set(sound).touch();
      live.set(faulty).add(TRACE, demand("1", Outcome.A_ONLY));
      assertEquals(faulty, SetChoice.of(live.sets(), RigIdentity.of(sound), null).shown().key());
    }
  }

  @Test
  void saysSoWhenNoSetMatches() {
    SetChoice choice =
        SetChoice.of(
            journal.sets(),
            RigIdentity.of(SetKey.of(rig(150), EvidenceSource.REPLAY, "", "")),
            null);
    assertNull(choice.shown());
    assertEquals(3, choice.others().size());
    assertTrue(choice.notes().get(0).contains("zero demands"));
  }

  @Test
  void warnsOfANamedSetThatDoesNotMatch() {
    SetChoice choice =
        SetChoice.of(journal.sets(), RigIdentity.of(REPLAY), CHANGED.id().substring(0, 6));
    assertEquals(CHANGED, choice.shown().key());
    assertTrue(choice.notes().get(0).contains("does NOT match"));
    assertThrows(
        InputException.class,
        () -> SetChoice.of(journal.sets(), RigIdentity.of(REPLAY), "nonesuch"));
  }

  @Test
  void everyPartOfAConfigurationMakesAnotherSet() {
    Stream<SetKey> keys =
        Stream.of(
            REPLAY,
            SILENT,
            CHANGED,
            HARDWARE,
            SetKey.of(RIG, EvidenceSource.OUTSIDE, "", ""),
            SetKey.of(RIG, EvidenceSource.CAMPAIGN, "", "x"),
            SetKey.of(RIG, EvidenceSource.CAMPAIGN, "", "y"),
            SetKey.of(RIG, EvidenceSource.CAMPAIGN, "x", ""));
    assertEquals(8, keys.map(SetKey::id).distinct().count());
  }
}
