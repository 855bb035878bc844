package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.event.Flag.A_ALIVE;
import static org.divmon.internal.common.event.Flag.A_BYPASSED;
import static org.divmon.internal.common.event.Flag.A_TRIPPED;
import static org.divmon.internal.common.event.Flag.A_VALID;
import static org.divmon.internal.common.event.Flag.B_BYPASSED;
import static org.divmon.internal.common.event.Flag.B_TRIPPED;
import static org.divmon.internal.common.event.Flag.DOUBT;
import static org.divmon.internal.common.event.Flag.LATCHED;
import static org.divmon.internal.common.event.Flag.MARKER;
import static org.divmon.internal.common.event.Flag.PERMIT;
import static org.divmon.internal.common.event.Flag.PERMIT_WIRED;
import static org.divmon.internal.common.event.Flag.RELAY_CLOSED;
import static org.divmon.internal.common.event.Flag.STALLED;
import static org.divmon.internal.monitor.judge.Script.MILLISECOND;

import java.util.List;
import java.util.Set;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Finding.LostEvents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The evidence rules on demands, as numbered in docs/evidence.md. */
class DemandsTest {
  private final Script script = new Script();

  @Test
  void e1TwoChannelsThatBothMissAgreeAndYetFail() {
    script.at(1000).due().at(1500).calm().at(3500);
    assertThat(script.soFar()).last().isEqualTo(only());
    assertThat(only().outcome()).isEqualTo(Outcome.BOTH);
    assertThat(only().outputFailed()).isFalse();
    assertThat(only().aResponseNanos()).isNull();
  }

  @Test
  void e3ASuccessIsKnownOnceTheDeadlineHasPassed() {
    script.at(1000).due().function(2).at(1010).trip(A_TRIPPED).at(1020).trip(B_TRIPPED).at(1100);
    assertThat(script.soFar()).isEmpty();
    assertThat(script.at(1101).soFar())
        .containsExactly(
            new Demand(
                "boot:2",
                1000 * MILLISECOND,
                "high",
                Answer.TRIPPED,
                Answer.TRIPPED,
                Outcome.OK,
                false,
                Set.of(),
                10 * MILLISECOND,
                20 * MILLISECOND,
                List.of()));
  }

  @ParameterizedTest
  @CsvSource({"0,", "1,low", "2,high", "3,"})
  void e3TheClassIsTheFunctionDueFirst(int number, String name) {
    script.at(1000).due().function(number).trip(A_TRIPPED, B_TRIPPED).at(1050).function(1).at(1200);
    assertThat(only().function()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({"1100,TRIPPED,OK", "1101,LATE,B_ONLY", "61100,LATE,B_ONLY"})
  void e3TheDeadlineItselfIsInTime(long time, Answer answer, Outcome outcome) {
    script.at(1000).due().trip(A_TRIPPED).at(time).at(time).trip(B_TRIPPED).at(time + 1);
    assertThat(only().b()).isEqualTo(answer);
    assertThat(only().outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"61100,LATE", "61101,MISSED"})
  void e3ATripIsLateForAMinuteAfterTheDeadline(long time, Answer answer) {
    script.at(1000).due().at(1101).at(time).at(time).trip(A_TRIPPED, B_TRIPPED);
    assertThat(only()).extracting(Demand::a, Demand::b).containsOnly(answer);
    assertThat(only().outcome()).isEqualTo(Outcome.BOTH);
  }

  @Test
  void e3ALateTripEndsTheChart() {
    script.at(1000).due().trip(A_TRIPPED).at(1200).trip(B_TRIPPED);
    assertThat(only().timeline())
        .extracting(Edge::offsetNanos)
        .containsExactly(-1L, 0L, 200 * MILLISECOND);
  }

  @Test
  void e3AMissIsReportedAfterAMinuteEvenIfTheDemandStays() {
    script.at(1000).due().trip(B_TRIPPED).at(61_101);
    assertThat(script.soFar()).contains(only());
    assertThat(only().outcome()).isEqualTo(Outcome.A_ONLY);
    assertThat(only().timeline())
        .containsExactly(
            new Edge(-1, false, false, false, false),
            new Edge(0, true, false, true, true),
            new Edge(60_101 * MILLISECOND, true, false, true, true));
  }

  @ParameterizedTest
  @CsvSource({"3499,1", "3500,2"})
  void e3ADemandLastsUntilNothingHasBeenPermittedForRearm(long again, int demands) {
    script.at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1200).off(MARKER).at(1500).calm();
    script.at(again).due().trip(A_TRIPPED, B_TRIPPED).at(4000);
    assertThat(outcomes()).hasSize(demands).containsOnly(Outcome.OK);
  }

  @Test
  void e3ATripForTheNextDemandIsNoLateAnswer() {
    script
        .at(1000)
        .due()
        .trip(B_TRIPPED)
        .at(1500)
        .calm()
        .at(3500)
        .due()
        .trip(A_TRIPPED, B_TRIPPED)
        .at(3700);
    assertThat(script.judge(Demand.class))
        .extracting(Demand::a)
        .containsExactly(Answer.MISSED, Answer.TRIPPED);
  }

  @ParameterizedTest
  @CsvSource({"1000,1100,OK", "1000,1101,BOTH", "1090,1141,OK", "1090,1142,BOTH", "1100,1152,BOTH"})
  void e3TheRelayMustFollow(long tripped, long opened, Outcome outcome) {
    script
        .at(1000)
        .due()
        .at(tripped)
        .on(A_TRIPPED, B_TRIPPED, LATCHED)
        .at(opened)
        .off(RELAY_CLOSED)
        .at(1300);
    assertThat(only().outcome()).isEqualTo(outcome);
    assertThat(only().outputFailed()).isEqualTo(outcome == Outcome.BOTH);
  }

  @ParameterizedTest
  @CsvSource({"1141,INCONCLUSIVE", "1142,BOTH"})
  void e3TheRelayIsWatchedEvenIfTheEpisodeEndsFirst(long opened, Outcome outcome) {
    Script brief = new Script(Script.rig("rearm = '100ms'"));
    brief.at(1000).due().at(1010).calm().at(1090).latch(A_TRIPPED, B_TRIPPED).at(1120);
    brief.at(opened).off(RELAY_CLOSED).at(1300);
    assertThat(brief.demand().outcome()).isEqualTo(outcome);
  }

  @Test
  void e3AnEarlyTripOnTheFirstRiseIsNotLeftOver() {
    script.at(950).on(PERMIT).trip(A_TRIPPED, B_TRIPPED).at(1000).due();
    script.at(1050).off(B_TRIPPED).at(1200);
    assertThat(only().outcome()).isEqualTo(Outcome.OK);
  }

  @Test
  void e3AFailureIsNotReportedAgainWhileNothingChanges() {
    script.at(1000).due().at(1101).at(1200).at(1300).off(MARKER).at(1400);
    assertThat(script.soFar()).hasExactlyElementsOfTypes(Demand.class);
  }

  @ParameterizedTest
  @CsvSource({
    "TRIPPED,TRIPPED,OK", "LATE,TRIPPED,A_ONLY", "MISSED,TRIPPED,A_ONLY",
    "TRIPPED,LATE,B_ONLY", "TRIPPED,MISSED,B_ONLY", "LATE,MISSED,BOTH"
  })
  void e3LateAndMissedAreBothFailures(Answer a, Answer b, Outcome outcome) {
    assertThat(Outcome.of(a, b)).isEqualTo(outcome);
  }

  @Test
  void e4NeitherADemandInDoubtNorAnUnknownOneIsCounted() {
    assertThat(Outcome.values())
        .filteredOn(Outcome::counted)
        .containsExactly(Outcome.OK, Outcome.A_ONLY, Outcome.B_ONLY, Outcome.BOTH);
  }

  @Test
  void e4ADemandInDoubtIsStillWatchedUntilItsDeadline() {
    script.at(1000).due().on(DOUBT).trip(A_TRIPPED, B_TRIPPED).at(1050).at(1100).off(A_VALID);
    script.at(1101);
    assertInconclusive(Doubt.FIRST_ROW, Doubt.BAD_READING);
  }

  @Test
  void e4OnAFirstRowOnlyAFailureCounts() {
    script.at(1000).due().on(DOUBT).trip(A_TRIPPED, B_TRIPPED).at(1500).calm();
    script.at(5000).due().trip(B_TRIPPED).at(5500);
    assertThat(outcomes()).containsExactly(Outcome.INCONCLUSIVE, Outcome.A_ONLY);
    assertThat(script.judge(Demand.class).get(0).doubts()).containsExactly(Doubt.FIRST_ROW);
  }

  @Test
  void e4ABypassedChannelCannotMakeUpForTheOther() {
    script.at(500).on(A_BYPASSED).at(1000).due().on(A_TRIPPED).at(1500).calm();
    script.at(5000).due().trip(A_TRIPPED, B_TRIPPED).at(5500).calm().off(A_BYPASSED).on(B_BYPASSED);
    script.at(9000).due().on(B_TRIPPED).at(9500);
    assertThat(outcomes()).containsExactly(Outcome.BOTH, Outcome.INCONCLUSIVE, Outcome.BOTH);
    assertThat(script.judge(Demand.class)).noneMatch(Demand::outputFailed);
  }

  @Test
  void e4ADeadChannelIsDoubt() {
    script.at(1000).due().trip(B_TRIPPED).at(1100).off(A_ALIVE).at(1200);
    assertInconclusive(Doubt.DEAD);
  }

  @Test
  void e4ABadReadingIsDoubtOnlyWithinTheDeadline() {
    script
        .at(1000)
        .due()
        .trip(A_TRIPPED, B_TRIPPED)
        .at(1100)
        .off(A_VALID)
        .at(1200)
        .calm()
        .on(A_VALID);
    script.at(5000).due().trip(A_TRIPPED, B_TRIPPED).at(5101).off(A_VALID);
    assertThat(script.judge(Demand.class))
        .extracting(Demand::doubts)
        .containsExactly(Set.of(Doubt.BAD_READING), Set.of());
  }

  @Test
  void e4ATripFromBeforeItWasPermittedIsDoubt() {
    script.at(899).trip(B_TRIPPED).at(900).on(PERMIT).at(1000).due().trip(A_TRIPPED).at(1200);
    assertInconclusive(Doubt.ALREADY_TRIPPED, Doubt.NOT_RESET);
  }

  @Test
  void e4AnEarlyTripThatWasPermittedIsASuccess() {
    script.at(200).on(PERMIT).trip(A_TRIPPED, B_TRIPPED).at(1000).due().at(1200);
    assertThat(script.judge()).singleElement().isEqualTo(only());
    assertThat(only().outcome()).isEqualTo(Outcome.OK);
  }

  @ParameterizedTest
  @CsvSource({"900,OK", "899,INCONCLUSIVE"})
  void e4WithNoPermitLineATripMayLeadByTheDeadline(long time, Outcome outcome) {
    script.off(PERMIT_WIRED).at(time).trip(A_TRIPPED).at(1000).on(MARKER).trip(B_TRIPPED).at(1200);
    assertThat(only().outcome()).isEqualTo(outcome);
  }

  @Test
  void e4AVoterThatWasNotResetIsDoubt() {
    script.trip().at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1200);
    assertInconclusive(Doubt.NOT_RESET);
  }

  @Test
  void e4ALatchFromABadReadingIsDoubtEvenWhilePermitted() {
    script
        .at(500)
        .on(PERMIT)
        .off(A_VALID)
        .trip(A_TRIPPED)
        .at(700)
        .on(A_VALID)
        .at(1000)
        .due()
        .trip(B_TRIPPED)
        .at(1200);
    assertInconclusive(Doubt.NOT_RESET);
  }

  @Test
  void e4AShortMarkerRemovesASuccessButNotAFailure() {
    script.at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1099).off(MARKER).at(1200).calm();
    script.at(5000).due().trip(A_TRIPPED).at(5030).off(MARKER).at(5200).calm().at(9000);
    assertThat(outcomes()).containsExactly(Outcome.INCONCLUSIVE, Outcome.B_ONLY);
    assertThat(script.judge(Demand.class).get(0).doubts()).containsExactly(Doubt.SHORT_MARKER);
  }

  @Test
  void e4AChatteringMarkerAddsUp() {
    script
        .at(1000)
        .due()
        .trip(A_TRIPPED, B_TRIPPED)
        .at(1050)
        .off(MARKER)
        .at(1300)
        .on(MARKER)
        .at(1350)
        .off(MARKER);
    assertThat(script.soFar()).containsExactly(only());
    assertThat(only().outcome()).isEqualTo(Outcome.OK);
  }

  @Test
  void e4EventsThatEndWithinTheDeadlineProveNothing() {
    script.at(1000).due().at(1100);
    assertInconclusive(Doubt.CUT_SHORT);
  }

  @Test
  void e4LostEventsRemoveTheDemandUnderWayAndSuccessesWithinRearm() {
    script.at(1000).due().at(1500).lose(3).calm();
    script.at(3499).due().trip(A_TRIPPED, B_TRIPPED).at(3700).calm();
    script.at(6000).due().trip(A_TRIPPED, B_TRIPPED).at(6200);
    assertThat(outcomes()).containsExactly(Outcome.UNKNOWN, Outcome.INCONCLUSIVE, Outcome.OK);
    assertThat(script.judge(LostEvents.class))
        .containsExactly(new LostEvents("boot:6:lost", 1500 * MILLISECOND, 3));
  }

  @Test
  void e4AFailureWatchedBeforeEventsWereLostCountsOnce() {
    script.at(1000).due().at(1101).at(9000).lose(1).at(9500);
    assertThat(outcomes()).containsExactly(Outcome.BOTH);
  }

  @Test
  void e4AStallAcrossTheDeadlineIsNeitherSuccessNorLate() {
    script.at(1000).due().at(1400).on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1401);
    assertThat(only().outcome()).isEqualTo(Outcome.UNKNOWN);
  }

  @Test
  void e4AStallDoesNotLetTheNextDemandLengthenAShortMarker() {
    script.at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1050).off(MARKER).at(1151);
    script.at(3000).on(STALLED).calm();
    script.at(4000).due().trip(A_TRIPPED, B_TRIPPED).at(4500).calm().at(9000);
    assertThat(outcomes()).first().isEqualTo(Outcome.INCONCLUSIVE);
  }

  @Test
  void e4AStallAfterAWatchedFailureDoesNotHideIt() {
    script.at(1000).due().at(1101).at(1400).on(STALLED).trip(A_TRIPPED, B_TRIPPED);
    assertThat(outcomes()).containsExactly(Outcome.BOTH);
  }

  @Test
  void e4AStallThatBeginsAtTheDeadlineLeavesTheTripAtTheDeadline() {
    script.at(1000).due().at(1100).at(1400).on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1401);
    assertThat(only().outcome()).isEqualTo(Outcome.UNKNOWN);
    assertThat(only().aResponseNanos()).isEqualTo(100 * MILLISECOND);
  }

  @Test
  void e4AStallAfterAMarkerOfAWholeDeadlineCastsNoDoubt() {
    script.at(1000).due().trip(A_TRIPPED).at(1100).off(MARKER).at(1101).at(1400).on(STALLED);
    assertThat(only().outcome()).isEqualTo(Outcome.B_ONLY);
    assertThat(only().doubts()).isEmpty();
  }

  @Test
  void e4EventsThatEndWhileTheRelayStillHasTimeProveNothing() {
    script.at(1000).due().at(1090).on(A_TRIPPED, B_TRIPPED, LATCHED).at(1141);
    assertInconclusive(Doubt.CUT_SHORT);
    assertThat(only().outputFailed()).isFalse();
  }

  @Test
  void e4ASuccessAWholeRearmAfterLostEventsCounts() {
    script.at(1500).lose(3).at(3500).due().trip(A_TRIPPED, B_TRIPPED).at(3700);
    assertThat(outcomes()).containsExactly(Outcome.OK);
  }

  @Test
  void e5ARestartedVoterDoesNotCountADemandAgain() {
    script.at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1200).reboot().at(500).calm();
    script.at(3000).due().trip(A_TRIPPED, B_TRIPPED).at(3200).calm().at(6000).reboot();
    script.at(300).due().trip(A_TRIPPED, B_TRIPPED).at(500);
    assertThat(outcomes()).containsExactly(Outcome.INCONCLUSIVE, Outcome.OK, Outcome.OK);
    assertThat(script.judge(LostEvents.class)).isEmpty();
  }

  private void assertInconclusive(Doubt... doubts) {
    assertThat(only().outcome()).isEqualTo(Outcome.INCONCLUSIVE);
    assertThat(only().doubts()).containsExactlyInAnyOrder(doubts);
  }

  private List<Outcome> outcomes() {
    return script.judge(Demand.class).stream().map(Demand::outcome).toList();
  }

  private Demand only() {
    return script.demand();
  }
}
