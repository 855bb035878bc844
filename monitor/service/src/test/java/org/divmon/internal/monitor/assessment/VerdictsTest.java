package org.divmon.internal.monitor.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.divmon.internal.monitor.assessment.AssessorTest.TARGET;
import static org.divmon.internal.monitor.assessment.AssessorTest.WHITE_BOX;
import static org.divmon.internal.monitor.assessment.AssessorTest.assessor;

import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.inference.Verdict;
import org.divmon.internal.monitor.bound.VerdictRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictsTest {
  private static final String ANYTIME = TARGET + "bound.target.rule = 'anytime'\n";
  private static final String CONSERVATIVE =
      "prior = { kind = 'conservative', goal = 1e-5, belief = 0.9, floor = 1e-9 }";

  private static Assessment assess(String tables, Counts counts, long unknown) {
    return assessor(tables).assess(Evidence.of(SetTotals.of(counts).with(Total.UNKNOWN, unknown)));
  }

  private static Assessment.Bound target(String tables, Counts counts, long unknown) {
    return assess(tables, counts, unknown).bounds().get("target");
  }

  private static Counts clean(long demands) {
    return new Counts(demands, 0, 0, 0);
  }

  @Test
  void anUnknownDemandCostsWhatAFailureWouldButMovesNoEstimate() {
    Assessment.Bound held = target(TARGET, clean(5200), 1);
    assertThat(held.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(held.verdictAnytime()).isEqualTo(Verdict.UNDECIDED);
    assertThat(held.demandsNeeded()).isEqualTo(6635 - 5201);
    assertThat(held.note()).contains("1 unknown demand failed");
    assertThat(target(TARGET, clean(6634), 1).met()).isTrue();
    assertThat(target(ANYTIME, clean(5200), 2).demandsNeeded()).isEqualTo(12076 - 5202);
    assertThat(assess(TARGET, clean(5200), 1).pfd())
        .isEqualTo(assess(TARGET, clean(5200), 0).pfd());
  }

  @ParameterizedTest
  @ValueSource(strings = {TARGET, ANYTIME, TARGET + WHITE_BOX, TARGET + CONSERVATIVE})
  void manyUnknownDemandsLeaveABoundUndecided(String tables) {
    assertThat(target(tables, clean(6000), 0).met()).isTrue();
    for (long unknown : List.of(30L, 1_000_000_000L, Counts.MOST_DEMANDS - 6001, Long.MAX_VALUE)) {
      assertThat(target(tables, clean(6000), unknown).verdict()).isEqualTo(Verdict.UNDECIDED);
    }
  }

  @Test
  void unknownDemandsDoNotLoosenAMovingBound() {
    String table = "bound.target = { qa = 'observed', p_imperfect = 0.5 }";
    Counts counts = new Counts(9000, 20, 0, 0);
    assertThat(target(table, counts, 0).met()).isTrue();
    assertThat(target(table, new Counts(9000, 20, 0, 10), 0).met()).isTrue();
    assertThat(target(table, counts, 10).met()).isFalse();
  }

  @Test
  void theAlwaysValidVerdictStandsBesideTheDefaultOrReplacesIt() {
    Assessment.Bound usual = target(TARGET, clean(4602), 0);
    assertThat(usual.rule()).isEqualTo(VerdictRule.POSTERIOR);
    assertThat(usual.met()).isTrue();
    assertThat(usual.verdictAnytime()).isEqualTo(Verdict.UNDECIDED);
    assertThat(target(ANYTIME + WHITE_BOX, clean(4602), 0).demandsNeeded()).isEqualTo(5119 - 4602);
    assertThat(target(ANYTIME, clean(5119), 0).met()).isTrue();
    assertThatThrownBy(() -> assessor(TARGET + "bound.target.rule = 'often'"))
        .hasMessageContaining("\"posterior\" or \"anytime\"");
    assertThatThrownBy(() -> assessor("bound.target.rule = 'anytime'"))
        .hasMessageContaining("is empty");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "qa = 'observed', qb = 'observed'",
        "pfd1 = 'observed'",
        "qa = 'observed', qb = 'observed', rule = 'anytime'"
      })
  void aBoundThatHoldsWhateverHappensIsNeverMet(String keys) {
    for (Counts counts :
        List.of(
            Counts.NONE, clean(10_000), new Counts(0, 0, 0, 100), new Counts(9000, 500, 500, 0))) {
      Assessment.Bound bound = target("bound.target = { " + keys + " }", counts, 0);
      assertThat(bound.verdict()).isEqualTo(Verdict.UNDECIDED);
      assertThat(bound.demandsNeeded()).isNull();
      assertThat(bound.note()).contains("loosens as failures come");
    }
  }

  @Test
  void aMovingBoundIsMetByDiversityAndNotByCommonFailures() {
    String table = "bound.target = { pfd1 = 'observed', theta_ratio = 6 }";
    assertThat(target(table, Counts.NONE, 0).met()).isFalse();
    assertThat(target(table, new Counts(0, 0, 0, 100), 0).met()).isFalse();
    assertThat(target(table, new Counts(1_000_000, 5000, 5000, 0), 0).met()).isTrue();
  }

  @Test
  void theDemandsNeededFollowAMovingBound() {
    Assessment.Bound receding =
        target("bound.target = { pfd1 = 'observed', p_max = 0.1 }", clean(10_000), 0);
    assertThat(receding.demandsNeeded()).isNull();
    assertThat(receding.note()).contains("clean demands cannot meet it");
    // This one stops falling at theta_lo^2 = 1e-4, which takes 46,049 demands.
    String floored = "bound.target = { pfd1 = 'observed', theta_lo = 0.01, theta_hi = 0.1 }";
    assertThat(target(floored, clean(100), 0).demandsNeeded()).isEqualTo(46_049 - 100);
    assertThat(target(floored, clean(46_049), 0).met()).isTrue();
  }

  @Test
  void aViolatedBoundOffersNoNumberOfDemands() {
    Assessment.Bound bound = target("bound.target.pfd = 1e-5", AssessorTest.COUNTS, 0);
    assertThat(bound.violated()).isTrue();
    assertThat(bound.demandsNeeded()).isNull();
  }
}
