package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.event.Flag.A_TRIPPED;
import static org.divmon.internal.common.event.Flag.B_TRIPPED;
import static org.divmon.internal.common.event.Flag.LATCHED;
import static org.divmon.internal.common.event.Flag.MARKER;
import static org.divmon.internal.common.event.Flag.PERMIT;
import static org.divmon.internal.common.event.Flag.RELAY_CLOSED;
import static org.divmon.internal.common.event.Flag.STALLED;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Demands during which the voter was dead or held up. */
class AbsentVoterTest {
  enum Absence {
    HOLD_UP,
    LOSS,
    RESTART;

    /** Begins the first event after the absence. */
    Script end(Script script, long millis) {
      return switch (this) {
        case HOLD_UP -> script.at(millis).on(STALLED);
        case LOSS -> script.at(millis).lose(2);
        case RESTART -> script.reboot();
      };
    }
  }

  private final Script script = new Script();

  @Test
  void e4ARelayStillClosedAfterAHoldUpIsASystemFailure() {
    script
        .at(1000)
        .due()
        .at(1400)
        .on(STALLED, A_TRIPPED, B_TRIPPED, LATCHED)
        .at(1401)
        .off(RELAY_CLOSED);
    assertThat(script.judge(Demand.class)).singleElement().matches(Demand::outputFailed);
    assertThat(script.judge(Unknown.class)).isEmpty();
  }

  @Test
  void e4AVoterThatDiesInADemandLeavesItUnknownOnce() {
    script.at(1000).due().reboot().trip(A_TRIPPED, B_TRIPPED).at(200).calm().at(9000);
    assertUnknown();
  }

  @Test
  void e4AMarkerFirstSeenAfterALongHoldUpIsUnknown() {
    script.at(1000).due().on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1101);
    assertUnknown();
  }

  @Test
  void e4AMarkerFirstSeenAfterAHoldUpUnderALatchIsInconclusive() {
    script.trip().at(1000).due().on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1101);
    assertThat(script.judge(Demand.class))
        .extracting(Demand::outcome)
        .containsExactly(Outcome.INCONCLUSIVE);
    assertThat(script.judge(Unknown.class)).isEmpty();
  }

  @Test
  void e4ASilentVotersDemandIsUnknownUntilItsEventsCome() {
    List<Finding> findings = new ArrayList<>();
    Judge judge = script.at(1000).due().playInto(findings);
    judge.voterSilent();
    script.at(1010).trip(A_TRIPPED, B_TRIPPED).at(1101).soFar();
    script.events.forEach(judge::accept);
    assertThat(findings)
        .map(
            it ->
                it instanceof Unknown unknown
                    ? "unknown " + unknown.count()
                    : ((Demand) it).outcome().name())
        .containsExactly("unknown 1", "unknown 0", "OK");
  }

  @ParameterizedTest
  @CsvSource({"1100,INCONCLUSIVE", "1101,UNKNOWN"})
  void e4ARelayFoundOpenAfterAHoldUpWasInTimeOnlyUpToTheDeadline(long resumed, Outcome outcome) {
    script.at(1000).due().at(resumed).on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1300);
    assertOutcome(script, outcome);
    assertThat(script.demand().doubts()).containsExactly(Doubt.VOTER_STALLED);
  }

  @ParameterizedTest
  @CsvSource({
    "A_TRIPPED,1100,B_ONLY", "A_TRIPPED,1101,BOTH",
    "B_TRIPPED,1100,A_ONLY", "B_TRIPPED,1101,BOTH"
  })
  void e4AHoldUpPastTheDeadlineGivesTheRelayNoMoreTime(
      Flag channel, long resumed, Outcome outcome) {
    script.at(1000).due().at(1060).at(resumed).on(STALLED).latch(channel);
    script.at(1110).off(RELAY_CLOSED).at(1300);
    assertOutcome(script, outcome);
    assertThat(script.demand().outputFailed()).isEqualTo(outcome == Outcome.BOTH);
  }

  @Test
  void e4ADemandThatCameAndWentInAHoldUpWithTheRelayClosedIsASystemFailure() {
    script.at(1000).due().at(1400).on(STALLED).calm().latch().at(1410).off(RELAY_CLOSED);
    assertOutcome(script, Outcome.BOTH);
    assertThat(script.demand().outputFailed()).isTrue();
  }

  /**
   * The watchdog line rises every 20 ms (V9). After a hold-up from 1270, its relay may thus open at
   * 1500, which is the deadline. The other case leaves each level of the line a voter scan to
   * spare.
   */
  @ParameterizedTest
  @CsvSource({"1000,UNKNOWN", "1270,UNKNOWN", "1273,BOTH", "1500,BOTH"})
  void e4AClosedRelayIsAFailureOnlyIfTheWatchdogCannotHaveOpened(long heldUp, Outcome outcome) {
    Script slow = new Script(Script.rig("deadline = '500ms'", "timing.watchdog = '250ms'"));
    slow.at(1000).due().at(heldUp).at(1520).on(STALLED).latch(A_TRIPPED, B_TRIPPED);
    slow.at(1530).off(RELAY_CLOSED).at(2000);
    assertOutcome(slow, outcome);
    assertThat(slow.demand().outputFailed()).isEqualTo(outcome == Outcome.BOTH);
  }

  /** A latched voter does not feed the watchdog (V9). */
  @Test
  void e4TheWatchdogMayHaveOpenedUnderAnEarlierLatch() {
    script.at(500).latch().at(1000).due().at(1110).on(STALLED, A_TRIPPED, B_TRIPPED);
    script.at(1120).off(RELAY_CLOSED).at(1300);
    assertOutcome(script, Outcome.UNKNOWN);
  }

  @Test
  void e4ARelayThatWasOpenThroughoutAHoldUpLeavesOnlyDoubt() {
    script.trip().at(1000).due().at(1400).on(STALLED, A_TRIPPED, B_TRIPPED).at(1500);
    assertOutcome(script, Outcome.INCONCLUSIVE);
  }

  @Test
  void e4ARelayThatOpenedBeforeAHoldUpLeavesOnlyDoubt() {
    script.at(1000).due().at(1010).trip(A_TRIPPED).at(1400).on(STALLED, B_TRIPPED).at(1500);
    assertOutcome(script, Outcome.INCONCLUSIVE);
  }

  /** After a trip at 1090 the relay has its feedback time and a voter scan, so until 1141. */
  @ParameterizedTest
  @CsvSource({"1101,1141,INCONCLUSIVE", "1101,1142,UNKNOWN", "1141,1200,UNKNOWN", "1142,1200,BOTH"})
  void e4AHoldUpAcrossTheRelaysTimeHidesWhetherItFollowed(
      long heldUp, long resumed, Outcome outcome) {
    script.at(1000).due().at(1090).latch(A_TRIPPED, B_TRIPPED).at(heldUp);
    script.at(resumed).on(STALLED).off(RELAY_CLOSED).at(1300);
    assertOutcome(script, outcome);
  }

  /** A channel keeps a trip for the hold time (T16), so a shorter hold-up cannot hide one. */
  @ParameterizedTest
  @CsvSource({"1149,B_ONLY", "1150,INCONCLUSIVE"})
  void e4AHoldUpOfTheHoldTimeMayHideAWholeTrip(long resumed, Outcome outcome) {
    script.at(1000).due().trip(A_TRIPPED).at(1050).at(resumed).on(STALLED).off(MARKER).at(1300);
    assertOutcome(script, outcome);
  }

  @Test
  void e4AChannelThatIsClearAndStillDueAfterAHoldUpHasFailed() {
    script.at(1000).due().trip(A_TRIPPED).at(1050).at(1400).on(STALLED);
    assertOutcome(script, Outcome.B_ONLY);
  }

  @Test
  void e4OneChannelsFailureCountsBesideAnUnknownDemand() {
    script.at(1000).due().at(1400).on(STALLED).trip(A_TRIPPED).at(1500);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.B_ONLY);
    assertThat(script.judge(Unknown.class)).extracting(Unknown::count).containsExactly(1L);
  }

  @Test
  void e4ASystemFailureOnALaterRiseSettlesAnUnknownDemand() {
    script.at(1000).due().at(1400).on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(1500).calm();
    script.at(2000).due().at(2101);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.BOTH);
    assertThat(script.judge(Unknown.class)).extracting(Unknown::count).containsExactly(1L, 0L);
  }

  @ParameterizedTest
  @CsvSource({"1060,INCONCLUSIVE", "1061,UNKNOWN"})
  void e4AMarkerFirstSeenAfterAHoldUpMayHaveRisenAtItsStart(long tripped, Outcome outcome) {
    script.at(960).at(1000).on(STALLED).due().at(tripped).trip(A_TRIPPED, B_TRIPPED).at(1300);
    assertOutcome(script, outcome);
  }

  @ParameterizedTest
  @CsvSource({"960,1060,INCONCLUSIVE", "960,1061,UNKNOWN", "1000,1100,INCONCLUSIVE"})
  void e4AMarkerFirstSeenAfterLostEventsMayHaveRisenInTheFirstOfThem(
      long lastSeen, long tripped, Outcome outcome) {
    script.at(lastSeen).at(1000).lose(1).due().at(tripped).trip(A_TRIPPED, B_TRIPPED).at(1300);
    assertOutcome(script, outcome);
  }

  @Test
  void e4AnUnknownDemandIsReportedAtTheEventThatShowsIt() {
    script.at(1000).on(STALLED).due().trip(A_TRIPPED, B_TRIPPED);
    assertThat(script.soFar()).hasAtLeastOneElementOfType(Unknown.class);
  }

  /** The plant can have run only if a reset, the relay's closing and a trip were all lost. */
  @ParameterizedTest
  @CsvSource({"2,INCONCLUSIVE", "3,UNKNOWN"})
  void e4ARelayWasOpenAllTheWhileIfTooFewEventsWereLostToCloseIt(int lost, Outcome outcome) {
    script.trip().at(1000).lose(lost).due().trip(A_TRIPPED, B_TRIPPED).at(1300);
    assertOutcome(script, outcome);
  }

  @Test
  void e4AMarkerFirstSeenAfterARestartMayHaveRisenAtAnyTime() {
    script.reboot().due().trip(A_TRIPPED, B_TRIPPED).at(300);
    assertOutcome(script, Outcome.UNKNOWN);
  }

  @Test
  void e4AMarkerFirstSeenAfterARestartUnderALatchIsInconclusive() {
    script.at(1000).trip().reboot().due().trip(A_TRIPPED, B_TRIPPED).at(300);
    assertOutcome(script, Outcome.INCONCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource({"1999,INCONCLUSIVE", "2000,OK"})
  void e4ARestartInAnEpisodeRemovesSuccessesWithinRearm(long again, Outcome outcome) {
    script.at(1000).due().trip(A_TRIPPED).at(1200).reboot().calm();
    script.at(again).due().trip(A_TRIPPED, B_TRIPPED).at(2300);
    assertThat(script.judge(Demand.class))
        .extracting(Demand::outcome)
        .containsExactly(Outcome.B_ONLY, outcome);
  }

  /** The permit is last seen at 2000, and may have lasted until 2100. */
  @ParameterizedTest
  @CsvSource({"3999,B_ONLY", "4000,INCONCLUSIVE", "4099,INCONCLUSIVE", "4100,OK"})
  void e4APermitThatEndsInLostEventsStillLengthensItsEpisode(long again, Outcome last) {
    script
        .at(1000)
        .due()
        .trip(A_TRIPPED)
        .at(1200)
        .calm()
        .at(2000)
        .on(PERMIT)
        .at(2100)
        .lose(1)
        .calm();
    script.at(again).due().trip(A_TRIPPED, B_TRIPPED).at(4300);
    assertThat(script.judge(Demand.class))
        .extracting(Demand::outcome)
        .startsWith(Outcome.B_ONLY)
        .endsWith(last);
  }

  @ParameterizedTest
  @CsvSource({
    "A_TRIPPED,B_TRIPPED,2060,OK", "A_TRIPPED,B_TRIPPED,2061,INCONCLUSIVE",
    "B_TRIPPED,A_TRIPPED,2060,OK", "B_TRIPPED,A_TRIPPED,2061,INCONCLUSIVE"
  })
  void e4AHoldUpBeforeALaterRiseCastsDoubtOnlyIfAChannelMayHaveBeenLate(
      Flag prompt, Flag slow, long tripped, Outcome outcome) {
    succeedOnce().at(1960).at(2000).on(STALLED).due().trip(prompt).at(tripped).trip(slow).at(2300);
    assertOutcome(script, outcome);
  }

  @ParameterizedTest
  @CsvSource({"2100,INCONCLUSIVE", "2101,B_ONLY"})
  void e4EventsLostInALaterRiseHideAFailureOnlyWithinItsDeadline(long lastSeen, Outcome outcome) {
    succeedOnce().at(2000).due().trip(A_TRIPPED).at(lastSeen).at(2500).lose(1).calm();
    assertOutcome(script, outcome);
    assertThat(script.demand().doubts().contains(Doubt.LOST_EVENTS))
        .isEqualTo(outcome == Outcome.INCONCLUSIVE);
  }

  @Test
  void e4ALaterRiseThatHidesTheRelayMakesTheDemandUnknown() {
    succeedOnce().at(2000).due().at(2400).on(STALLED).trip(A_TRIPPED, B_TRIPPED).at(2500);
    assertOutcome(script, Outcome.UNKNOWN);
  }

  @Test
  void e4EventsLostBeforeALaterRiseMayHideThatAChannelWasLate() {
    succeedOnce().at(1950).at(2000).lose(1).due().at(2010).trip(A_TRIPPED);
    script.at(2090).trip(B_TRIPPED).at(2101);
    assertOutcome(script, Outcome.INCONCLUSIVE);
    assertThat(script.demand().doubts()).containsExactly(Doubt.LOST_EVENTS);
  }

  @ParameterizedTest
  @CsvSource({"HOLD_UP,1900,OK", "HOLD_UP,1899,INCONCLUSIVE", "LOSS,1300,INCONCLUSIVE"})
  void e4ALatchDoesNotShowThatTheChannelsWereInTime(Absence absence, long from, Outcome outcome) {
    absence.end(succeedOnce().trip().at(from), 2000).due().trip(A_TRIPPED, B_TRIPPED).at(2101);
    assertOutcome(script, outcome);
  }

  @ParameterizedTest
  @EnumSource
  void e4AnAbsenceMayHideThatALeftoverTripWasDropped(Absence absence) {
    script.at(1000).due().function(2).trip(A_TRIPPED, B_TRIPPED).at(1101);
    script.at(1300).function(1).at(1401).at(1900).off(B_TRIPPED);
    absence.end(script, 2500).calm().at(9000);
    assertOutcome(script, Outcome.INCONCLUSIVE);
  }

  @Test
  void e4ALeftoverTripThatIsGoneAfterAHoldUpMayHaveGoneWhileDue() {
    script.at(1000).due().function(2).trip(A_TRIPPED, B_TRIPPED).at(1101);
    script.at(1300).function(1).at(1401).at(2500).on(STALLED).calm().at(9000);
    assertOutcome(script, Outcome.INCONCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource({
    "HOLD_UP,1201,OK", "HOLD_UP,1202,INCONCLUSIVE",
    "LOSS,9000,INCONCLUSIVE", "RESTART,0,INCONCLUSIVE"
  })
  void e4AnAbsenceUnderTheMarkerMayHideAnotherFunction(Absence absence, long end, Outcome outcome) {
    absence.end(script.at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1101), end).calm().at(9500);
    assertOutcome(script, outcome);
  }

  /** The marker may have risen at 1955, and then the relay had until 2055. */
  @ParameterizedTest
  @CsvSource({
    "false,2055,INCONCLUSIVE", "false,2056,UNKNOWN",
    "true,2055,OK", "true,2056,UNKNOWN"
  })
  void e4TheRelayIsTimedFromTheStartOfAHoldUpThatHidTheRise(
      boolean later, long opened, Outcome outcome) {
    (later ? succeedOnce() : script).at(1955).at(2000).on(STALLED).due();
    script.latch(A_TRIPPED, B_TRIPPED).at(opened).off(RELAY_CLOSED).at(2101);
    assertOutcome(script, outcome);
  }

  /** The trips may have come as the hold-up began, and the relay has 51 ms to follow them. */
  @ParameterizedTest
  @CsvSource({
    "false,2000,UNKNOWN",
    "false,2089,INCONCLUSIVE",
    "true,2000,UNKNOWN",
    "true,2088,UNKNOWN",
    "true,2089,OK"
  })
  void e4TheRelayIsTimedFromTheStartOfAHoldUpThatHidTheTrips(
      boolean later, long heldUp, Outcome outcome) {
    (later ? succeedOnce() : script).at(2000).due().at(heldUp).at(2095).on(STALLED);
    script.latch(A_TRIPPED, B_TRIPPED).at(2101).at(2140).off(RELAY_CLOSED);
    assertOutcome(script, outcome);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void e4EventsLostInAnEpisodeMayHideAWholeRise(int lost) {
    succeedOnce().at(2500).lose(lost).at(9000);
    assertOutcome(script, Outcome.INCONCLUSIVE);
    assertThat(script.demand().doubts()).containsExactly(Doubt.LOST_EVENTS);
  }

  @Test
  void e4EventsLostAfterAnEpisodeLeaveItsSuccess() {
    succeedOnce().at(3300).at(4000).lose(6).at(9000);
    assertOutcome(script, Outcome.OK);
  }

  /** A trip at the deadline, among the lost events, would have given the relay until 1151. */
  @ParameterizedTest
  @CsvSource({"1,1160,BOTH", "2,1152,BOTH", "1,1151,UNKNOWN", "3,1160,UNKNOWN"})
  void e4ARelayThatStayedClosedThroughLostEventsIsASystemFailure(
      int lost, long opened, Outcome outcome) {
    script.at(1000).due().at(1150).lose(lost).latch(A_TRIPPED, B_TRIPPED);
    script.at(opened).off(RELAY_CLOSED).at(1251);
    assertThat(script.demand().outcome()).isEqualTo(outcome);
    assertThat(script.demand().outputFailed()).isEqualTo(outcome == Outcome.BOTH);
    assertThat(script.judge(Unknown.class))
        .last()
        .extracting(Unknown::count)
        .isEqualTo(outcome == Outcome.BOTH ? 0L : 1L);
  }

  @Test
  void e4AVoterThatNeverLatchedThroughLostEventsShowsThatBothChannelsMissed() {
    script.at(1000).due().at(1150).lose(1).off(MARKER).at(1300);
    assertOutcome(script, Outcome.BOTH);
  }

  @ParameterizedTest
  @CsvSource({"1100,INCONCLUSIVE", "1101,UNKNOWN"})
  void e4ARelayFoundOpenAfterLostEventsWasInTimeOnlyUpToTheDeadline(long resumed, Outcome outcome) {
    script.at(1000).due().at(resumed).lose(1).trip(A_TRIPPED, B_TRIPPED).at(1300);
    assertOutcome(script, outcome);
    assertThat(script.demand().doubts()).containsExactly(Doubt.LOST_EVENTS);
  }

  @Test
  void e4ARelayThatWasOpenThroughoutLostEventsLeavesOnlyDoubt() {
    script.trip().at(1000).due().at(1200).lose(1).trip(A_TRIPPED, B_TRIPPED).at(1301);
    assertOutcome(script, Outcome.INCONCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource({"1603,UNKNOWN", "1604,BOTH"})
  void e4WhereTheWatchdogMayHaveOpenedTheRelayIsTimedFromTheEndOfTheHoldUp(
      long opened, Outcome outcome) {
    Script slow = new Script(Script.rig("deadline = '500ms'"));
    slow.at(1000).due().at(1552).on(STALLED).latch(A_TRIPPED, B_TRIPPED);
    slow.at(opened).off(RELAY_CLOSED).at(2000);
    assertThat(slow.demand().outcome()).isEqualTo(outcome);
  }

  @Test
  void e4SilenceMakesADemandUnknownOnce() {
    List<Finding> findings = new ArrayList<>();
    Judge judge = script.at(1000).due().playInto(findings);
    assertThat(judge.voterSilent()).isTrue();
    assertThat(judge.voterSilent()).isFalse();
    assertThat(findings).hasExactlyElementsOfTypes(Unknown.class);
  }

  @Test
  void e4SilenceChangesNothingWithNoDemandOrOnceTheRelayHasOpened() {
    List<Finding> findings = new ArrayList<>();
    assertThat(script.playInto(findings).voterSilent()).isFalse();
    assertThat(script.at(1000).due().trip(A_TRIPPED).playInto(findings).voterSilent()).isFalse();
    assertThat(findings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1100,true", "1101,false"})
  void e4SilenceAfterTheDeadlineLeavesAFailureKnown(long lastSeen, boolean unknown) {
    List<Finding> findings = new ArrayList<>();
    Judge judge = script.at(1000).due().at(lastSeen).playInto(findings);
    assertThat(judge.voterSilent()).isEqualTo(unknown);
    assertThat(findings).hasExactlyElementsOfTypes(unknown ? Unknown.class : Demand.class);
  }

  /** A rise that both channels answer, in an episode that lasts until 3300. */
  private Script succeedOnce() {
    return script.at(1000).due().trip(A_TRIPPED, B_TRIPPED).at(1101).at(1300).calm();
  }

  /** Checks the only demand's outcome, and that it is held against the claim just if unknown. */
  private static void assertOutcome(Script played, Outcome outcome) {
    assertThat(played.demand().outcome()).isEqualTo(outcome);
    assertThat(played.judge(Unknown.class))
        .extracting(Unknown::count)
        .isEqualTo(outcome == Outcome.UNKNOWN ? List.of(1L) : List.of());
  }

  private void assertUnknown() {
    assertThat(script.judge(Demand.class))
        .extracting(Demand::outcome)
        .containsExactly(Outcome.UNKNOWN);
    assertThat(script.judge(Unknown.class)).extracting(Unknown::id).containsExactly("boot:2");
  }
}
