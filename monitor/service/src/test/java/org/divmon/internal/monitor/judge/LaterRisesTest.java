package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.event.Flag.A_TRIPPED;
import static org.divmon.internal.common.event.Flag.B_TRIPPED;
import static org.divmon.internal.common.event.Flag.LATCHED;
import static org.divmon.internal.common.event.Flag.MARKER;
import static org.divmon.internal.common.event.Flag.RELAY_CLOSED;

import java.util.List;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An episode takes its worst answer, and says so as soon as that is sure. */
class LaterRisesTest {
  private final Script script =
      new Script().at(1000).due().function(2).trip(A_TRIPPED, B_TRIPPED).at(1101);

  @Test
  void e3AMissWithinRearmRevisesTheSuccessAtItsDeadlineAndLateFollows() {
    script.at(1300).calm().at(2000).due().function(1).trip(A_TRIPPED).at(2101);
    assertThat(reports()).containsExactly("boot:2 high OK TRIPPED", "boot:2 low B_ONLY MISSED");
    script.at(2200).trip(B_TRIPPED);
    assertThat(reports()).last().isEqualTo("boot:2 low B_ONLY LATE");
  }

  @Test
  void e3EachChannelFailingAnotherRiseIsBoth() {
    script.at(1300).calm().at(2000).due().trip(A_TRIPPED).at(2300).calm();
    script.at(3000).due().trip(B_TRIPPED).at(3101);
    assertThat(reports()).last().isEqualTo("boot:2 high BOTH MISSED");
  }

  @Test
  void e3ALeftoverTripIsNoAnswerToAnotherFunction() {
    script.at(1300).function(1).at(1401).at(1900).off(B_TRIPPED).at(2001);
    assertThat(reports()).last().isEqualTo("boot:2 low B_ONLY MISSED");
  }

  @Test
  void e3ChatterUnderALatchLeavesTheSuccess() {
    for (int time = 1200; time < 1800; time += 60) {
      script.at(time).off(MARKER).at(time + 30).on(MARKER);
    }
    script.at(1900).off(MARKER).at(2000).calm().at(9000);
    assertThat(reports()).containsExactly("boot:2 high OK TRIPPED");
  }

  @Test
  void e3ARelayThatStaysClosedOnALaterRiseIsASystemFailure() {
    script.at(1300).calm().at(2000).due().on(A_TRIPPED, B_TRIPPED, LATCHED).at(2101);
    assertThat(reports()).last().isEqualTo("boot:2 high BOTH TRIPPED");
  }

  @Test
  void e3ARiseAfterLostEventsBelongsToItsEpisode() {
    script.at(1500).lose(4).calm().at(2000).due().trip(A_TRIPPED).at(2101);
    assertThat(reports()).last().isEqualTo("boot:2 high B_ONLY MISSED");
  }

  @ParameterizedTest
  @CsvSource({
    "A_TRIPPED,B_TRIPPED,2100,OK", "A_TRIPPED,B_TRIPPED,2101,B_ONLY",
    "B_TRIPPED,A_TRIPPED,2100,OK", "B_TRIPPED,A_TRIPPED,2101,A_ONLY"
  })
  void e3EachChannelHasItsDeadlineInALaterRise(Flag prompt, Flag slow, long time, Outcome outcome) {
    script.at(1300).calm().at(2000).due().at(2010).trip(prompt).at(time).trip(slow).at(2300);
    assertThat(script.demand().outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"2100,OK", "2101,BOTH"})
  void e3TheRelayHasItsDeadlineInALaterRise(long opened, Outcome outcome) {
    script.at(1300).calm().at(2000).due().at(2010).latch(A_TRIPPED, B_TRIPPED);
    script.at(opened).off(RELAY_CLOSED).at(2300);
    assertThat(script.demand().outcome()).isEqualTo(outcome);
    assertThat(script.demand().outputFailed()).isEqualTo(outcome == Outcome.BOTH);
  }

  @ParameterizedTest
  @CsvSource({
    "A_TRIPPED,1900,OK", "A_TRIPPED,1911,A_ONLY",
    "B_TRIPPED,1900,OK", "B_TRIPPED,1911,B_ONLY"
  })
  void e3ALeftoverTripMustLastWhileTheRiseIsDue(Flag channel, long dueUntil, Outcome outcome) {
    script.at(1300).function(1).at(1401).at(1900).off(channel);
    if (dueUntil > 1900) {
      script.at(dueUntil);
    }
    script.off(MARKER).at(2100).calm();
    assertThat(script.demand().outcome()).isEqualTo(outcome);
    assertThat(script.demand().outputFailed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1400,TRIPPED,OK", "1401,LATE,B_ONLY"})
  void e3AChannelThatDropsALeftoverTripMayStillAnswer(long again, Answer answer, Outcome outcome) {
    script.at(1300).function(1).at(1320).off(B_TRIPPED).at(again).on(B_TRIPPED).at(1600);
    assertThat(script.demand().b()).isEqualTo(answer);
    assertThat(script.demand().outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"1395,1400,TRIPPED", "1400,1410,LATE", "1500,1505,LATE"})
  void e3ATripThatReturnsWithinAScanIsTimedAsAFreshOne(long dropped, long again, Answer answer) {
    script.at(1300).function(1).at(dropped).off(B_TRIPPED).at(again).on(B_TRIPPED);
    script.at(1600).off(B_TRIPPED).at(1701);
    assertThat(script.demand().b()).isEqualTo(answer);
    assertThat(script.demand().outcome()).isEqualTo(answer.failed() ? Outcome.B_ONLY : Outcome.OK);
  }

  @Test
  void e3ALeftoverTripMayEndAScanBeforeTheMarkerDoes() {
    script.at(1300).function(1).at(1401).at(1900).off(B_TRIPPED).at(1910).off(MARKER).at(2100);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.OK);
  }

  @Test
  void e3ATripThatOutlastsTheHoldTimeAnswersARiseOfTheSameFunction() {
    script.at(1200).off(MARKER).at(1300).on(MARKER).at(1401).at(1501).off(B_TRIPPED).at(1602);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.OK);
  }

  @Test
  void e3AFreshTripAfterALeftoverOneNeedNotLast() {
    script.at(1300).function(1).at(1320).off(B_TRIPPED).at(1350).on(B_TRIPPED);
    script.at(1600).off(B_TRIPPED).at(1800);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.OK);
  }

  @Test
  void e3ATripThatComesWithItsRiseIsNotLeftOver() {
    script.at(1300).calm().at(2000).due().function(1).trip(A_TRIPPED, B_TRIPPED);
    script.at(2100).off(A_TRIPPED, B_TRIPPED).at(2300);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.OK);
  }

  /** Class 0 is that of a rig with no class lines. */
  @ParameterizedTest
  @CsvSource({"2,1350", "2,1500", "1,1900", "0,1900"})
  void e3ATripIsLeftOverAcrossAFallOfTheMarker(int function, long dropped) {
    script.at(1250).off(MARKER).at(1300).on(MARKER).function(function);
    script.at(dropped).off(B_TRIPPED).at(2100);
    assertThat(script.demand().outcome()).isEqualTo(Outcome.B_ONLY);
  }

  /** The marker may have fallen and risen in the longer hold-up, which gives B a new deadline. */
  @ParameterizedTest
  @CsvSource({"1500,1600,INCONCLUSIVE", "1500,1601,B_ONLY", "1380,1480,B_ONLY"})
  void e4ALeftoverTripThatEndsInALongHoldUpMayReturn(long resumed, long back, Outcome outcome) {
    script.at(1300).function(1).at(resumed).on(Flag.STALLED).off(B_TRIPPED).at(resumed + 20);
    script.at(back).on(B_TRIPPED).at(2100);
    assertThat(script.demand().outcome()).isEqualTo(outcome);
  }

  @Test
  void e3TwoDroppedLeftoverTripsAreNoFaultOfTheRelay() {
    script.at(1300).function(1).at(1320).calm().due().at(1401).at(1600);
    assertThat(script.demand())
        .extracting(Demand::a, Demand::b, Demand::outcome, Demand::outputFailed)
        .containsExactly(Answer.MISSED, Answer.MISSED, Outcome.BOTH, false);
  }

  @ParameterizedTest
  @CsvSource({"1400,OK", "1401,BOTH"})
  void e3ARelayThatClosesAfterLeftoverTripsMustOpenAgain(long opened, Outcome outcome) {
    script.at(1300).function(1).at(1310).off(A_TRIPPED, B_TRIPPED).at(1330).calm().due();
    script.at(1340).latch(A_TRIPPED, B_TRIPPED).at(opened).off(RELAY_CLOSED).at(1600);
    assertThat(script.demand().outcome()).isEqualTo(outcome);
    assertThat(script.demand().outputFailed()).isEqualTo(outcome == Outcome.BOTH);
  }

  @ParameterizedTest
  @CsvSource({"A_TRIPPED,B_TRIPPED", "B_TRIPPED,A_TRIPPED"})
  void e3ARelayMustOpenAgainAfterASingleLeftoverTripToo(Flag leftover, Flag cleared) {
    script.at(1200).off(MARKER, cleared).at(1300).due().function(1).at(1310).off(leftover);
    script.at(1330).calm().due().at(1340).latch(A_TRIPPED, B_TRIPPED).at(1401);
    assertThat(script.demand().outputFailed()).isTrue();
  }

  private List<String> reports() {
    return script.soFar().stream()
        .filter(Demand.class::isInstance)
        .map(Demand.class::cast)
        .map(it -> it.id() + " " + it.function() + " " + it.outcome() + " " + it.b())
        .toList();
  }
}
