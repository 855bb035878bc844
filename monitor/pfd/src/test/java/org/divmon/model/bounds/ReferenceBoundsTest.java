package org.divmon.model.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.divmon.internal.testing.Close.assertClose;
import static org.divmon.model.bounds.Input.PFD1;
import static org.divmon.model.bounds.Input.P_IMPERFECT;
import static org.divmon.model.bounds.Input.P_MAX;
import static org.divmon.model.bounds.Input.QA;
import static org.divmon.model.bounds.Input.QAA;
import static org.divmon.model.bounds.Input.QB;
import static org.divmon.model.bounds.Input.QBB;
import static org.divmon.model.bounds.Input.THETA_HI;
import static org.divmon.model.bounds.Input.THETA_LO;
import static org.divmon.model.bounds.Input.THETA_RATIO;

import java.util.Arrays;
import org.divmon.model.InfeasibleException;
import org.divmon.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceBoundsTest {
  private static final Knowledge NOTHING = Knowledge.nothing();
  private static final Knowledge PROFILE = on(0.2, 0.3, 0.5);
  private static final Knowledge KNOWN_B = PROFILE.withThetaB(0.4, 0.1, 0.02);

  private static Knowledge on(double... profile) {
    return NOTHING.withProfile(Profile.of(profile));
  }

  private static Knowledge moments(double qa, double qb, double qaa, double qbb) {
    return NOTHING.with(QA, qa).with(QB, qb).with(QAA, qaa).with(QBB, qbb);
  }

  /** Checks both ends, and that each is attained. */
  private static Range assertRange(Knowledge known, double lower, double upper) {
    PfdBounds bounds = PfdBounds.of(known);
    Range range = bounds.range();
    assertClose(range.lower().value(), lower);
    assertClose(range.upper().value(), upper);
    assertThat(bounds.isAttained(range.lower())).as("%s", range.lower()).isTrue();
    assertThat(bounds.isAttained(range.upper())).as("%s", range.upper()).isTrue();
    return range;
  }

  @Test
  void betaFactorsStandForSecondMomentsAndBoundThatOfTheSystem() {
    Knowledge known = NOTHING.with(QA, 0.01).with(QB, 0.02).with(Input.BETA_A, 4);
    Knowledge both = known.with(Input.BETA_B, 1.25);
    assertRange(both, 2.679491924e-5, 3.732050808e-4);
    // Salako's equation 5.31 and figure 6.13.
    Range system = PfdBounds.of(both).betaAb().orElseThrow();
    assertClose(system.upper().value(), 1 + Math.sqrt(3 * 0.25));
    assertClose(system.lower().value(), 1 - Math.sqrt(3 * 0.25));
    // Without its own beta factor, B's can be anything up to 1 / qb.
    assertClose(PfdBounds.of(known).betaAb().orElseThrow().upper().value(), 1 + Math.sqrt(3 * 49));
    // Where the conditions of 5.31 fail, the system is still no worse than channel A.
    assertClose(
        PfdBounds.of(moments(0.01, 0.1, 0.009, 0.05)).betaAb().orElseThrow().upper().value(), 10);
  }

  @Test
  void aMeanAndAProfileLimitTheBetaFactor() {
    PfdBounds bounds = PfdBounds.of(PROFILE.with(QA, 0.25));
    assertClose(bounds.betaA().orElseThrow().lower().value(), 1);
    assertClose(bounds.betaA().orElseThrow().upper().value(), 0.2083333333 / 0.0625);
    assertThat(bounds.betaB()).isEmpty();
    assertThat(bounds.betaAb()).isEmpty();
    assertThat(PfdBounds.of(NOTHING.with(PFD1, 0)).betaA()).isEmpty();
    assertThatThrownBy(() -> PfdBounds.of(PROFILE.with(QA, 0.25).with(Input.BETA_A, 3.5)))
        .hasMessageContaining("beta_a = 3.5 must be at most 3.333");
  }

  private static double upper(Knowledge known) {
    return PfdBounds.of(known).upper().value();
  }

  @Test
  void worstCaseDependencyFollowsTheFormulasAndNotThePrintedTable() {
    Knowledge mean = NOTHING.with(PFD1, 0.01);
    assertRange(mean, 1e-4, 0.01);
    assertRange(mean.with(THETA_HI, 0.0378), 1e-4, 3.78e-4);
    Range both = assertRange(mean.with(THETA_HI, 0.0378).with(THETA_LO, 0.0066), 1e-4, 1.9452e-4);
    assertClose(both.upper().witness().profile(), 0.0034 / 0.0312, 0.0278 / 0.0312);
    assertClose(both.upper().witness().a(), 0.0378, 0.0066);
    assertRange(mean.with(THETA_RATIO, 126.0 / 22), 1e-4, 1.975468975e-4);
    assertRange(NOTHING.with(PFD1, 0.6).with(THETA_RATIO, 4), 0.36, 0.5);
  }

  @Test
  void dependencyPeaksAtTheHarmonicMean() {
    Knowledge empirical = NOTHING.with(THETA_HI, 0.2282).with(THETA_LO, 0.1012);
    assertClose(PfdBounds.of(empirical).dependencyPeak().orElseThrow(), 0.1402176078);
    Knowledge trains = NOTHING.with(THETA_HI, 0.0378).with(THETA_LO, 0.0066);
    double peak = PfdBounds.of(trains).dependencyPeak().orElseThrow();
    assertThat(peak).isCloseTo(0.01124, within(5e-6));
    assertClose(upper(trains.with(PFD1, peak)), 2.4948e-4);
  }

  @Test
  void theLikeliestFaultBoundsMeanAndSpread() {
    assertRange(NOTHING.with(PFD1, 0.01).with(P_MAX, 0.1), 1e-4, 1e-3);
    SpreadBound spread = new SpreadBound(0.1, 0.01, 0.001, 1);
    assertClose(spread.fromMoments(), 0.001331662479);
    assertClose(spread.fromVersionLimit(), 0.003648287269);
    assertThat(spread.factor()).isCloseTo(0.332, within(5e-4));
    assertThat(new SpreadBound(0.5, 0.01, 0, 1).factor()).isCloseTo(0.866, within(5e-4));
    assertThat(new SpreadBound(0.01, 0.01, 0, 1).factor()).isCloseTo(0.100, within(5e-4));
  }

  @Test
  void aPossiblyPerfectChannelMultiplies() {
    assertRange(NOTHING.with(QA, 1e-3).with(P_IMPERFECT, 0.01), 0, 1e-5);
  }

  @Test
  void b1SearchesEveryVertex() {
    assertRange(PROFILE.with(PFD1, 0.25), 0.0625, 0.2083333333);
    // This function ties with (0, 5/6, 0), so either may be the witness.
    assertClose(upper(PROFILE.withThetaA(1, 1.0 / 6, 0).with(PFD1, 0.25)), 0.2083333333);
    Range missed = assertRange(on(0.02, 0.2, 0.3, 0.48).with(PFD1, 0.58), 0.3364, 0.532);
    assertClose(missed.upper().witness().a(), 1, 0.4, 0, 1);
    assertClose(upper(on(0.3, 0.7).with(PFD1, 0.2)), 0.1333333333);
    assertClose(upper(on(0.3, 0.7).with(PFD1, 0.5)), 0.3571428571);
    assertClose(upper(on(0.3, 0.7).with(PFD1, 0.8)), 0.7333333333);
    assertClose(upper(on(0.25, 0.35, 0.4).with(PFD1, 0.62)), 0.601);
    assertClose(
        PfdBounds.of(PROFILE.with(QA, 0.25)).qaa().orElseThrow().upper().value(), 0.2083333333);
  }

  @Test
  void theCandidatesThatTheThesisTriesAreFeasibleButNotTheLargest() {
    assertClose(upper(on(0.02, 0.2, 0.3, 0.48).withThetaA(0, 0.5, 0, 1).with(PFD1, 0.58)), 0.53);
    assertClose(upper(on(0.25, 0.35, 0.4).withThetaA(0.88, 0, 1).with(PFD1, 0.62)), 0.5936);
  }

  @Test
  void b2IsZeroToOneUnlessTheDifficultiesAreKnown() {
    assertRange(PROFILE, 0, 1);
    assertRange(PROFILE.withThetaA(1, 0, 0).withThetaB(0, 1, 0), 0, 0);
  }

  @Test
  void b3BuildsAFunctionWithBothMoments() {
    assertClose(upper(PROFILE.with(PFD1, 0.12)), 0.072);
    Range range = assertRange(PROFILE.with(QB, 0.12).with(QBB, 0.0352), 0, 0.12);
    assertClose(range.upper().witness().b(), 0.4084441020, 0.04788897449, 0.04788897449);
    assertClose((range.upper().witness().b().get(0) - 0.12) / (0.6 - 0.12), 0.6009252126);
  }

  @Test
  void b4HasItsCovarianceWitnessesTheRightWayRound() {
    assertRange(KNOWN_B, 0, 0.12);
    Range covariance = PfdBounds.of(KNOWN_B).covariance().orElseThrow();
    assertClose(covariance.upper().value(), 0.056);
    assertClose(covariance.upper().witness().a(), 1, 0, 0);
    assertClose(covariance.lower().value(), -0.056);
    assertClose(covariance.lower().witness().a(), 0, 1, 1);
  }

  @Test
  void b5FillsFromEitherEnd() {
    Range range = assertRange(KNOWN_B.with(QA, 0.25), 0.005, 0.085);
    assertClose(range.lower().witness().a(), 0, 0, 0.5);
    assertClose(range.upper().witness().a(), 1, 0.1666666667, 0);
    assertRange(PROFILE.withThetaB(0.1, 0.1, 0.1).with(QA, 0.25), 0.025, 0.025);
    assertRange(PROFILE.withThetaA(0.4, 0.1, 0.02).with(QB, 0.25), 0.005, 0.085);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.02, 0.0004, 0.0005, 2.679491924e-5, 3.732050808e-4",
    "0.01, 0.02, 0.0005, 0.001, 0, 6.898979486e-4",
    "0.01, 0.1, 0.009, 0.05, 0, 0.01",
    "0.7, 0.8, 0.65, 0.75, 0.5, 0.6926649916",
    "0.6, 0.6, 0.37, 0.37, 0.35, 0.37",
    "0.7, 0.1, 0.49, 0.05, 0.07, 0.07",
    "0, 0.1, 0, 0.05, 0, 0",
    "1, 0.1, 1, 0.05, 0.1, 0.1"
  })
  void b6IsAlwaysAttained(
      double qa, double qb, double qaa, double qbb, double lower, double upper) {
    assertRange(moments(qa, qb, qaa, qbb), lower, upper);
    assertRange(moments(qb, qa, qbb, qaa), lower, upper);
  }

  @Test
  void b6Witnesses() {
    Range range = PfdBounds.of(moments(0.01, 0.02, 0.0004, 0.0005)).range();
    assertClose(range.upper().witness().profile(), 0.25, 0.75);
    assertClose(range.upper().witness().a(), 0.04, 0);
    assertClose(range.upper().witness().b(), 0.03732050808, 0.01422649731);
    assertClose(range.lower().witness().b(), 0.002679491924, 0.02577350269);
    assertRange(on(0.5, 0.5).withThetaA(0.7, 0.5).withThetaB(0.5, 0.7), 0.35, 0.35);
    MomentLimits capped = MomentLimits.of(0.01, 0.1, 0.009, 0.05);
    assertClose(0.001 + capped.sa() * capped.sb(), 0.01986796226);
  }

  @Test
  void b7IsSolvedInGeneral() {
    assertRange(PROFILE.with(QA, 0.35).with(QB, 0.45), 0, 0.3375);
    assertRange(PROFILE.with(QA, 0.55).with(QB, 0.65), 0.2, 0.5375);
    assertRange(PROFILE.with(QA, 0.01).with(QB, 0.02), 0, 0.001);
    assertRange(NOTHING.with(QA, 0.55).with(QB, 0.65), 0.2, 0.55);
    Limit conjectured = PfdBounds.of(on(0.2, 0.8).with(QA, 0.45).with(QB, 0.75)).upper();
    assertClose(conjectured.value(), 0.421875);
    assertClose(conjectured.witness().a(), 0, 0.5625);
    assertClose(conjectured.witness().b(), 0, 0.9375);
    assertClose(upper(on(0.2, 0.8).with(QA, 0.45).with(QB, 0.85)), 0.45);
    assertClose(upper(on(0.25, 0.75).with(QA, 0.4).with(QB, 0.6)), 0.32);
  }

  @Test
  void theProcedureThatTheThesisConjecturesFallsShort() {
    Witness widest = PfdBounds.of(on(0.2, 0.8).with(PFD1, 0.45)).upper().witness();
    Knowledge fixedA = on(0.2, 0.8).withThetaA(widest.a().get(0), widest.a().get(1));
    assertClose(upper(fixedA.with(QB, 0.75)), 0.371875);
    assertClose(upper(fixedA.with(QB, 0.85)), 0.403125);
  }

  @Test
  void b8IsCauchySchwarz() {
    assertRange(PROFILE.with(QAA, 0.0002).with(QBB, 0.0005), 0, 3.162277660e-4);
    assertRange(NOTHING.with(QAA, 0.7).with(QBB, 0.7), 0.4, 0.7);
    assertThat(PfdBounds.of(on(0.1, 0.9).with(QAA, 0.3).with(QBB, 0.3)).range().lower().witness())
        .isNull();
  }

  @Test
  void b9SaturatesTheHardestDemands() {
    assertRange(KNOWN_B.with(QAA, 0.1), 0.004472135955, 0.05932958790);
    Range range = assertRange(KNOWN_B.with(QAA, 0.4), 0.008944271910, 0.1052982213);
    assertClose(range.upper().witness().a(), 1, 0.7905694150, 0.1581138830);
    assertRange(PROFILE.withThetaB(0.4, 0, 0).with(QAA, 0.4), 0, 0.08);
  }

  @Test
  void b10DecidesWhereItCan() {
    PfdBounds example = PfdBounds.of(KNOWN_B.withThetaA(0.05, 0.2, 0.1));
    double qaa = example.qaa().orElseThrow().upper().value();
    double qbb = example.qbb().orElseThrow().upper().value();
    assertClose(qaa, 0.0175);
    assertClose(example.upper().value(), 0.011);
    assertClose(example.upper().value() / Math.sqrt(qaa * qbb), 0.4432026302);
    assertClose(Math.sqrt(qaa / qbb), 0.7050950935);
    assertThat(example.forcing()).contains(Forcing.HELPS);
    assertThat(PfdBounds.of(moments(0.01, 0.02, 0.0004, 0.0005)).forcing()).contains(Forcing.HELPS);
    assertThat(PfdBounds.of(moments(0.01, 0.02, 0.0005, 0.001)).forcing())
        .contains(Forcing.UNDETERMINED);
    assertThat(PfdBounds.of(NOTHING.with(QAA, 0.003).with(QBB, 0.003)).forcing())
        .contains(Forcing.HELPS);
    PfdBounds worse = PfdBounds.of(moments(0.01, 0.1, 0.00011, 0.0101));
    assertClose(worse.range().lower().value(), 9.683772234e-4);
    assertThat(worse.forcing()).contains(Forcing.HURTS);
  }

  @Test
  void aLongProfileGivesALabelledSafeBound() {
    double[] even = new double[40];
    Arrays.fill(even, 0.025);
    Limit shared = onlyRule(PfdBounds.of(on(even).with(PFD1, 0.03)), Rule.B1);
    assertThat(shared.relaxed()).isTrue();
    assertThat(shared.witness()).isNull();
    assertClose(shared.value(), 0.03);
    assertThat(onlyRule(PfdBounds.of(on(even).with(QA, 0.03).with(QB, 0.04)), Rule.B7).relaxed())
        .isTrue();
    assertThat(assertRange(on(even).with(QA, 0.01).with(QB, 0.02), 0, 0.008).upper().relaxed())
        .isFalse();
  }

  @Test
  void theStatedSizesAreExact() {
    double[] even = new double[PfdBounds.EXACT_DEMANDS];
    Arrays.fill(even, 1.0 / even.length);
    assertRange(on(even).with(PFD1, 16.5 / 32), 16.5 * 16.5 / 1024, 16.25 / 32);
    double[] fewer = new double[PfdBounds.EXACT_DEMANDS_B9];
    Arrays.fill(fewer, 1.0 / fewer.length);
    Range range = PfdBounds.of(on(fewer).withThetaB(fewer).with(QAA, 12.25 / 24)).range();
    assertClose(range.lower().value(), 12.5 / 24 / 24);
    assertThat(range.lower().relaxed()).isFalse();
  }

  private static Limit onlyRule(PfdBounds bounds, Rule rule) {
    return bounds.upperLimits().stream()
        .filter(limit -> limit.rule() == rule)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void infeasibleInputsNameTheirCondition() {
    refuses(
        NOTHING.with(QA, 0.1).with(QAA, 0.005), "qaa = 0.005 must be at least qa squared = 0.01");
    refuses(NOTHING.with(QB, 0.1).with(QBB, 0.2), "qbb = 0.2 must be at most qb = 0.1");
    refuses(PROFILE.with(QB, 0.12).with(QBB, 0.08), "on the profile = 0.072");
    refuses(
        NOTHING.with(PFD1, 0.1).with(THETA_HI, 0.05), "pfd1 = 0.1 must be at most theta_hi = 0.05");
    refuses(NOTHING.with(PFD1, 0.1).with(THETA_LO, 0.2), "must be at least theta_lo = 0.2");
    refuses(
        NOTHING.with(THETA_HI, 0.1).with(THETA_LO, 0.2), "theta_lo = 0.2 must be at most theta_hi");
    refuses(NOTHING.with(PFD1, 0.1).with(P_MAX, 0.05), "must be at most p_max");
    refuses(NOTHING.with(QB, 0.1).with(P_IMPERFECT, 0.05), "must be at most p_imperfect");
    refuses(NOTHING.with(PFD1, 0.1).with(QB, 0.2), "qb = 0.2 must equal pfd1");
    refuses(KNOWN_B.with(QB, 0.2), "must equal the mean of theta_b = 0.12");
    refuses(KNOWN_B.with(THETA_RATIO, 2), "more than theta_ratio allows");
    refuses(NOTHING.withThetaB(0.1), "needs a profile");
    refuses(PROFILE.withThetaB(0.1), "3 demands, not 1");
    assertThatThrownBy(() -> NOTHING.with(QA, 1.5)).hasMessageContaining("from 0 to 1, not 1.5");
    assertThatThrownBy(() -> NOTHING.with(QA, Double.NaN)).isInstanceOf(InfeasibleException.class);
    assertThatThrownBy(() -> NOTHING.with(THETA_RATIO, 0.5)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> Profile.of(0.2, 0.3)).hasMessageContaining("must sum to 1, not 0.5");
  }

  private static void refuses(Knowledge known, String condition) {
    assertThatThrownBy(() -> PfdBounds.of(known))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining(condition);
  }
}
