package org.divmon.internal.monitor.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.common.event.Flag.A_ALIVE;
import static org.divmon.internal.common.event.Flag.A_TRIPPED;
import static org.divmon.internal.common.event.Flag.A_VALID;
import static org.divmon.internal.common.event.Flag.B_TRIPPED;
import static org.divmon.internal.common.event.Flag.MARKER;
import static org.divmon.internal.common.event.Flag.PERMIT;
import static org.divmon.internal.common.event.Flag.PERMIT_WIRED;
import static org.divmon.internal.common.event.Flag.RELAY_FAULT;
import static org.divmon.internal.monitor.judge.Script.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Finding.LostEvents;
import org.divmon.internal.monitor.judge.Finding.RelayFault;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Finding.Unmarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFindingsTest {
  private final Script script = new Script();

  @Test
  void e1ATripWithNoMarkerIsADisagreementAndNoDemand() {
    script.off(PERMIT_WIRED).at(1000).trip(A_TRIPPED).at(1100);
    assertThat(script.soFar()).isEmpty();
    List<Edge> chart =
        List.of(
            new Edge(-1, false, false, false, false),
            new Edge(0, false, true, false, true),
            new Edge(101 * MILLISECOND, false, true, false, true));
    assertThat(script.at(1101).at(1500).calm().at(9000).soFar())
        .containsExactly(
            new Disagreement("boot:2:differ", 1000 * MILLISECOND, Side.A, null, null, chart),
            new Unmarked("boot:2:unmarked", 1000 * MILLISECOND));
  }

  @ParameterizedTest
  @CsvSource({"3199,1", "3200,2"})
  void unmarkedTripsWithinRearmAreOne(long again, int count) {
    script
        .at(1000)
        .trip(A_TRIPPED, B_TRIPPED)
        .at(1200)
        .calm()
        .at(again)
        .trip(B_TRIPPED)
        .at(3500)
        .calm();
    assertThat(script.judge(Unmarked.class)).hasSize(count);
  }

  @Test
  void aPermittedTripWaitsForItsMarker() {
    script
        .at(1000)
        .on(PERMIT)
        .trip(A_TRIPPED, B_TRIPPED)
        .at(1100)
        .off(A_TRIPPED, B_TRIPPED)
        .at(5000)
        .calm()
        .at(5100);
    assertThat(script.soFar()).isEmpty();
    assertThat(script.at(5101).soFar()).singleElement().isInstanceOf(Unmarked.class);
  }

  @Test
  void theTripWithWhichAChannelStartsIsNothing() {
    script
        .off(A_ALIVE, A_VALID)
        .trip(A_TRIPPED)
        .at(500)
        .on(A_ALIVE)
        .at(700)
        .on(A_VALID)
        .calm()
        .at(9000);
    assertThat(script.judge()).isEmpty();
  }

  @Test
  void aBadReadingIsADisagreementButNotSpurious() {
    script.at(1000).off(A_VALID).trip(A_TRIPPED).at(1150).on(A_VALID).calm().at(9000);
    assertThat(script.judge()).hasExactlyElementsOfTypes(Disagreement.class, Unmarked.class);
  }

  @Test
  void aMarkedDisagreementNamesItsDemandOnce() {
    script.at(1000).due().function(1).trip(B_TRIPPED).at(1101).at(1500).calm().at(9000);
    assertThat(script.judge(Disagreement.class))
        .singleElement()
        .extracting(Disagreement::tripped, Disagreement::demandId, Disagreement::function)
        .containsExactly(Side.B, "boot:2", "low");
  }

  @Test
  void aMarkedDisagreementsChartStartsWithTheMarker() {
    script.at(1000).due().at(1010).trip(B_TRIPPED).at(1111);
    assertThat(script.judge(Disagreement.class).get(0).timeline())
        .extracting(Edge::offsetNanos)
        .containsExactly(-10 * MILLISECOND - 1, -10 * MILLISECOND, 0L, 101 * MILLISECOND);
  }

  @Test
  void anUnmarkedDisagreementsChartShowsTheRelayFollowing() {
    script.at(1000).on(A_TRIPPED).at(1020).trip().at(1101);
    assertThat(script.judge(Disagreement.class).get(0).timeline())
        .contains(new Edge(20 * MILLISECOND, false, true, false, true));
  }

  @Test
  void aChartHoldsThirtyTwoEdgesAndADisagreementBeyondThemHasItsOwn() {
    for (int time = 1000; time < 1040; time += 2) {
      script.at(time).due().at(time + 1).off(MARKER);
    }
    script.at(1050).due().trip(B_TRIPPED).at(1151);
    assertThat(script.judge(Demand.class).get(0).timeline()).hasSize(32);
    assertThat(script.judge(Disagreement.class).get(0).timeline())
        .extracting(Edge::offsetNanos)
        .containsExactly(-1L, 0L, 101 * MILLISECOND);
  }

  @Test
  void aOneSidedFailureIsADisagreementHoweverBrief() {
    script
        .at(1000)
        .due()
        .at(1050)
        .trip(A_TRIPPED)
        .at(1120)
        .trip(B_TRIPPED)
        .at(1500)
        .calm()
        .at(9000);
    assertThat(script.judge(Disagreement.class))
        .singleElement()
        .extracting(Disagreement::tripped, Disagreement::demandId)
        .containsExactly(Side.A, "boot:2");
  }

  @ParameterizedTest
  @CsvSource({"1009,0", "1010,1", "5000,1"})
  void r3ATripThatIsNotPermittedForAScanIsSpuriousOnce(long permitted, int count) {
    script.at(1000).trip(B_TRIPPED).at(1005).at(permitted).at(permitted).on(PERMIT).at(6000);
    assertThat(script.judge(Spurious.class)).hasSize(count).allMatch(trip -> trip.side() == Side.B);
  }

  @ParameterizedTest
  @CsvSource({"1599,0", "1600,1"})
  void r3AChannelMayClearAsLateAsItMayTrip(long cleared, int count) {
    script
        .at(1000)
        .due()
        .trip(A_TRIPPED, B_TRIPPED)
        .at(1500)
        .off(MARKER, PERMIT, B_TRIPPED)
        .at(cleared)
        .calm();
    assertThat(script.judge(Spurious.class)).hasSize(count);
  }

  @Test
  void aLateAnswerIsAFailureAndNotAlsoSpuriousButTheNextTripIs() {
    script.at(1000).due().trip(B_TRIPPED).at(1200).calm().at(1500).trip(A_TRIPPED).at(1700).calm();
    script.at(1900).trip(A_TRIPPED).at(2000).calm();
    assertThat(script.judge(Demand.class)).extracting(Demand::a).containsExactly(Answer.LATE);
    assertThat(script.judge(Spurious.class))
        .extracting(Spurious::nanos)
        .containsExactly(1900 * MILLISECOND);
  }

  @ParameterizedTest
  @CsvSource({"A_TRIPPED,B_TRIPPED", "B_TRIPPED,A_TRIPPED"})
  void aTripAfterTheEpisodeThatAChannelMissedIsSpurious(Flag prompt, Flag absent) {
    script.at(1000).due().trip(prompt).at(1200).calm().at(1500).trip(absent).at(1700).calm();
    script.at(5000).due().trip(prompt).at(5200).calm().at(9000).trip(absent).at(9100);
    assertThat(script.judge(Spurious.class))
        .extracting(Spurious::nanos)
        .containsExactly(9000 * MILLISECOND);
  }

  @ParameterizedTest
  @CsvSource({"A_TRIPPED", "B_TRIPPED"})
  void aTripIsNotTakenToHaveLastedThroughLostEvents(Flag channel) {
    script.at(1000).trip(channel).at(1500).lose(1).calm();
    assertThat(script.soFar()).hasExactlyElementsOfTypes(Unmarked.class, LostEvents.class);
  }

  @Test
  void e5TheJudgeRestsAWholeRearmAfterLostEvents() {
    assertThat(script.at(1000).lose(1).at(2999).playInto(new ArrayList<>()).atRest()).isFalse();
    assertThat(script.at(3000).playInto(new ArrayList<>()).atRest()).isTrue();
  }

  @Test
  void e5TheJudgeRestsOnceALatchIsTooOldToLeadAMarker() {
    assertThat(script.at(1000).trip().at(1100).playInto(new ArrayList<>()).atRest()).isFalse();
    assertThat(script.at(1101).playInto(new ArrayList<>()).atRest()).isTrue();
  }

  @Test
  void aDemandIsUnderWayFromItsMarkerUntilRearmHasPassed() {
    assertThat(script.playInto(new ArrayList<>()).demandId()).isNull();
    assertThat(script.at(1000).due().playInto(new ArrayList<>()).demandId()).isEqualTo("boot:2");
    Judge during = script.at(1500).calm().at(3499).playInto(new ArrayList<>());
    assertThat(during.underWay("boot:2")).isTrue();
    assertThat(during.underWay("boot:3")).isFalse();
    Judge after = script.at(3500).playInto(new ArrayList<>());
    assertThat(after.underWay("boot:2")).isFalse();
    assertThat(after.demandId()).isNull();
  }

  @Test
  void aRelayFaultIsReportedWhenItRises() {
    script.at(1000).on(RELAY_FAULT).at(2000).at(3000).off(RELAY_FAULT).at(4000).on(RELAY_FAULT);
    assertThat(script.judge(RelayFault.class))
        .extracting(RelayFault::id)
        .containsExactly("boot:2:relay", "boot:5:relay");
  }

  @Test
  void e5RepeatedEventsAndARestartFromRestChangeNoFinding() {
    int rests = 0;
    for (int seed = 0; seed < 300; seed++) {
      Script random = randomScript(new SplittableRandom(seed));
      List<Finding> whole = random.soFar();
      List<Finding> pieced = new ArrayList<>();
      Judge judge = new Judge(Script.RIG, pieced::add);
      for (var event : random.events) {
        judge.accept(event);
        judge.accept(event);
        if (judge.atRest()) {
          judge = Judge.resume(Script.RIG, event, pieced::add);
          rests++;
        }
      }
      assertThat(pieced).as("seed %d", seed).isEqualTo(whole);
      assertThat(random.judge())
          .filteredOn(it -> !(it instanceof Finding.Unknown))
          .extracting(Finding::id)
          .doesNotHaveDuplicates();
    }
    assertThat(rests).isGreaterThan(1000);
  }

  private static Script randomScript(SplittableRandom random) {
    Script script = new Script();
    if (random.nextBoolean()) {
      script.off(PERMIT_WIRED);
    }
    long time = 0;
    for (int i = 0; i < 200; i++) {
      time += random.nextInt(4) == 0 ? random.nextInt(3000) : random.nextInt(80);
      script.at(time);
      Flag flag = List.of(Flag.values()).get(random.nextInt(Flag.values().length));
      switch (random.nextInt(12)) {
        case 0 -> script.due();
        case 1 -> script.trip(A_TRIPPED);
        case 2 -> script.trip(B_TRIPPED);
        case 3, 4, 5 -> script.calm().on(A_ALIVE, A_VALID, Flag.B_ALIVE, Flag.B_VALID);
        case 6 -> script.on(flag);
        case 7 -> script.off(flag);
        case 8 -> script.lose(random.nextInt(8) / 7);
        default -> {}
      }
    }
    return script;
  }
}
