package org.divmon.model.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.divmon.internal.testing.Close;
import org.divmon.model.Profile;

/**
 * Each case draws true difficulty functions, gives some of their properties as inputs, and checks
 * the resulting bounds against the true values.
 */
class BoundPropertiesTest {
  private static final double ROUNDING = 1e-9;

  /** A profile and two functions, many of them at the corners where bounds are attained. */
  private static final class Truth {
    final SplittableRandom random;
    final double[] p;
    final double[] a;
    final double[] b;

    Truth(long seed, int mostDemands, boolean shared) {
      random = new SplittableRandom(seed);
      int n = 1 + random.nextInt(mostDemands);
      boolean round = random.nextBoolean();
      double[] weights =
          random.doubles(n).map(u -> round ? 1 + Math.floor(4 * u) : 0.01 + u * u).toArray();
      double sum = Arrays.stream(weights).sum();
      p = Arrays.stream(weights).map(weight -> weight / sum).toArray();
      a = function(n);
      b = shared ? a : function(n);
    }

    private double[] function(int n) {
      double scale = random.nextBoolean() ? 1 : Math.pow(10, -4 * random.nextDouble());
      double corners = random.nextInt(3) / 2.2;
      return random
          .doubles(n)
          .map(u -> scale * (random.nextDouble() < corners ? Math.rint(u) : u))
          .toArray();
    }

    double mean(double[] f) {
      return Math.min(1, IntStream.range(0, p.length).mapToDouble(i -> p[i] * f[i]).sum());
    }

    double mean(double[] f, double[] g) {
      return mean(IntStream.range(0, p.length).mapToDouble(i -> f[i] * g[i]).toArray());
    }

    double most() {
      return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).max().orElseThrow();
    }

    double least() {
      return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).min().orElseThrow();
    }

    double ratio() {
      return Stream.of(a, b)
          .map(f -> Arrays.stream(f).summaryStatistics())
          .mapToDouble(f -> f.getMax() / f.getMin())
          .max()
          .orElseThrow();
    }

    Knowledge onProfile() {
      return Knowledge.nothing().withProfile(Profile.of(p));
    }

    Knowledge sometimes(Knowledge known, Input input, double value) {
      return Double.isFinite(value) && random.nextInt(5) < 2 ? known.with(input, value) : known;
    }
  }

  @Property(tries = 2000, seed = "1", shrinking = ShrinkingMode.OFF)
  void noFeasibleFunctionBeatsAnyLimitFromAnyMixOfInputs(
      @ForAll long seed, @ForAll boolean shared) {
    Truth truth = new Truth(seed, seed % 10 == 0 ? 60 : 6, shared);
    Knowledge known = Knowledge.nothing();
    if (truth.random.nextBoolean()) {
      known = truth.onProfile();
      known = truth.random.nextInt(4) == 0 ? known.withThetaA(truth.a) : known;
      known = truth.random.nextInt(3) == 0 ? known.withThetaB(truth.b) : known;
    }
    known = shared ? known.with(Input.PFD1, truth.mean(truth.a)) : known;
    known = truth.sometimes(known, Input.QA, truth.mean(truth.a));
    known = truth.sometimes(known, Input.QB, truth.mean(truth.b));
    known = truth.sometimes(known, Input.QAA, truth.mean(truth.a, truth.a));
    known = truth.sometimes(known, Input.QBB, truth.mean(truth.b, truth.b));
    known = truth.sometimes(known, Input.THETA_HI, truth.most());
    known = truth.sometimes(known, Input.THETA_LO, truth.least());
    known = truth.sometimes(known, Input.THETA_RATIO, truth.ratio());
    known = truth.sometimes(known, Input.P_MAX, Math.sqrt(truth.most()));
    known = truth.sometimes(known, Input.P_IMPERFECT, Arrays.stream(truth.b).max().orElseThrow());
    PfdBounds bounds = PfdBounds.of(known);
    double pfd = truth.mean(truth.a, truth.b);
    // Near a corner, a rounding error in a second moment moves a bound by its square root.
    double slack =
        1e-7 * Math.sqrt(truth.mean(truth.a, truth.a) * truth.mean(truth.b, truth.b)) + 1e-15;
    assertThat(bounds.upperLimits())
        .allMatch(limit -> limit.value() >= pfd - slack, "above " + pfd);
    assertThat(bounds.lowerLimits())
        .allMatch(limit -> limit.value() <= pfd + slack, "below " + pfd);
    Stream.concat(bounds.upperLimits().stream(), bounds.lowerLimits().stream())
        .filter(limit -> limit.witness() != null)
        .forEach(
            limit ->
                assertThat(moment(limit.witness(), limit.witness().a(), limit.witness().b()))
                    .as("%s", limit)
                    .isCloseTo(limit.value(), within(ROUNDING * limit.value() + slack)));
    assertThat(bounds.range().lower().value()).isLessThanOrEqualTo(bounds.range().upper().value());
    double better = Math.min(truth.mean(truth.a, truth.a), truth.mean(truth.b, truth.b));
    Forcing forcing = bounds.forcing().orElse(Forcing.UNDETERMINED);
    assertThat(forcing).isNotEqualTo(pfd > better + slack ? Forcing.HELPS : null);
    assertThat(forcing).isNotEqualTo(pfd <= better ? Forcing.HURTS : null);
  }

  @Property(tries = 500, seed = "2", shrinking = ShrinkingMode.OFF)
  void eachWitnessFitsItsInputsAndAttainsItsLimit(@ForAll long seed) {
    Truth truth = new Truth(seed, 7, false);
    double qa = truth.mean(truth.a);
    double qb = truth.mean(truth.b);
    double qaa = truth.mean(truth.a, truth.a);
    double qbb = truth.mean(truth.b, truth.b);
    Knowledge none = Knowledge.nothing();
    Knowledge profile = truth.onProfile();
    Knowledge range = none.with(Input.THETA_HI, truth.most()).with(Input.THETA_LO, truth.least());
    Stream.of(
            none.with(Input.PFD1, qa).with(Input.THETA_HI, truth.most()),
            none.with(Input.PFD1, qa).with(Input.THETA_RATIO, 1 + 20 * truth.random.nextDouble()),
            none.with(Input.PFD1, qa).with(Input.P_MAX, truth.most()),
            range.with(Input.PFD1, qa),
            range.with(Input.QA, qa).with(Input.QB, qb),
            profile.with(Input.PFD1, qa),
            profile,
            profile.with(Input.QB, qb).with(Input.QBB, qbb),
            profile.withThetaB(truth.b),
            profile.withThetaB(truth.b).with(Input.QA, qa),
            none.with(Input.QA, qa).with(Input.QB, qb).with(Input.QAA, qaa).with(Input.QBB, qbb),
            profile.with(Input.QA, qa).with(Input.QB, qb),
            none.with(Input.QA, qa).with(Input.QB, qb),
            none.with(Input.QAA, qaa).with(Input.QBB, qbb),
            profile.withThetaB(truth.b).with(Input.QAA, qaa))
        .forEach(
            known -> {
              Range ends = PfdBounds.of(known).range();
              assertFits(known, ends.lower());
              assertFits(known, ends.upper());
            });
  }

  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void theSearchesAgreeWithTryingEveryVertex(@ForAll long seed) {
    Truth truth = new Truth(seed, 9, false);
    double qa = truth.random.nextDouble();
    double qb = truth.random.nextDouble();
    Range means = PfdBounds.of(truth.onProfile().with(Input.QA, qa).with(Input.QB, qb)).range();
    assertThat(means.upper().value()).isCloseTo(mostOverlap(truth.p, qa, qb), within(1e-12));
    assertThat(means.lower().value())
        .isCloseTo(qa - mostOverlap(truth.p, qa, 1 - qb), within(1e-12));
    double least = Double.POSITIVE_INFINITY;
    for (int set = 0; set < 1 << truth.p.length; set++) {
      double left = qa - sum(truth.p, set);
      double[] costs =
          IntStream.range(0, truth.p.length).mapToDouble(i -> truth.p[i] * truth.b[i]).toArray();
      for (int j = 0; j < truth.p.length; j++) {
        if ((set >> j & 1) == 0 && left >= 0 && left <= truth.p[j]) {
          least = Math.min(least, sum(costs, set) + truth.b[j] * Math.sqrt(truth.p[j] * left));
        }
      }
    }
    Range square = PfdBounds.of(truth.onProfile().withThetaB(truth.b).with(Input.QAA, qa)).range();
    assertThat(square.lower().value()).isCloseTo(least, within(1e-12));
  }

  private static double mostOverlap(double[] p, double qa, double qb) {
    double x = Math.min(qa, qb);
    double most = 0;
    for (int set = 0; set < 1 << p.length; set++) {
      double s = sum(p, set);
      for (int j = 0; j < p.length; j++) {
        if ((set >> j & 1) == 0 && s <= x && x <= s + p[j]) {
          most = Math.max(most, s + (x - s) * Math.min(1, (Math.max(qa, qb) - s) / p[j]));
        }
      }
    }
    return most;
  }

  private static double sum(double[] values, int set) {
    return IntStream.range(0, values.length)
        .filter(i -> (set >> i & 1) == 1)
        .mapToDouble(i -> values[i])
        .sum();
  }

  private static void assertFits(Knowledge known, Limit limit) {
    Witness w = limit.witness();
    assertThat(w).as("%s", limit).isNotNull();
    List<Double> ones = w.profile().stream().map(p -> 1.0).toList();
    assertClose(limit, moment(w, ones, ones), 1);
    assertClose(limit, moment(w, w.a(), w.b()), limit.value());
    known.get(Input.PFD1).ifPresent(q -> assertClose(limit, moment(w, w.a(), ones), q));
    known.get(Input.PFD1).ifPresent(q -> assertThat(w.a()).isEqualTo(w.b()));
    known.get(Input.QA).ifPresent(q -> assertClose(limit, moment(w, w.a(), ones), q));
    known.get(Input.QB).ifPresent(q -> assertClose(limit, moment(w, w.b(), ones), q));
    known.get(Input.QAA).ifPresent(q -> assertClose(limit, moment(w, w.a(), w.a()), q));
    known.get(Input.QBB).ifPresent(q -> assertClose(limit, moment(w, w.b(), w.b()), q));
    var all = Stream.concat(w.a().stream(), w.b().stream()).mapToDouble(v -> v).summaryStatistics();
    double most = known.get(Input.THETA_HI).orElse(known.get(Input.P_MAX).orElse(1));
    assertThat(all.getMax()).isLessThanOrEqualTo(most * (1 + ROUNDING));
    assertThat(all.getMin())
        .isGreaterThanOrEqualTo(known.get(Input.THETA_LO).orElse(0) * (1 - ROUNDING));
    known
        .get(Input.THETA_RATIO)
        .ifPresent(
            k -> assertThat(all.getMax()).isLessThanOrEqualTo(k * all.getMin() * (1 + ROUNDING)));
    if (known.demands != null) {
      Close.assertClose(w.profile(), known.demands.p);
    }
    if (known.thetaB != null) {
      Close.assertClose(w.b(), known.thetaB);
    }
  }

  private static void assertClose(Limit limit, double actual, double expected) {
    assertThat(actual).as("%s", limit).isCloseTo(expected, within(ROUNDING * expected + 1e-15));
  }

  private static double moment(Witness witness, List<Double> f, List<Double> g) {
    double sum = 0;
    for (int i = 0; i < f.size(); i++) {
      sum += witness.profile().get(i) * f.get(i) * g.get(i);
    }
    return sum;
  }
}
