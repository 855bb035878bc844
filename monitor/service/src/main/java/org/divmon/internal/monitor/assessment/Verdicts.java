package org.divmon.internal.monitor.assessment;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.FailureHistory;
import org.divmon.inference.Posterior;
import org.divmon.inference.Prior;
import org.divmon.inference.SequentialTest;
import org.divmon.inference.Verdict;
import org.divmon.internal.monitor.bound.Bound;
import org.divmon.internal.monitor.bound.BoundValue;
import org.divmon.internal.monitor.bound.VerdictRule;
import org.jspecify.annotations.Nullable;

/** Judges bounds under one prior. Any thread may use it. */
final class Verdicts {
  /** Caps the e-value. JSON would have null for infinity, which a user's alert rule would miss. */
  private static final double LARGEST_E_VALUE = 1e300;

  private final Prior prior;
  private final double confidence;
  private final CleanDemands cleanDemands;
  private final RecentResults<Counts, Uppers> pastUppers = new RecentResults<>(1024);

  private record Uppers(double a, double b) {}

  Verdicts(Prior prior, double confidence) {
    this.prior = prior;
    this.confidence = confidence;
    this.cleanDemands = new CleanDemands(prior);
  }

  /**
   * The bound's value comes from the counted demands alone. Its other figures are the worst over
   * the ways in which the open disputes could be settled.
   */
  Assessment.Bound judge(Bound bound, Evidence evidence, CasePosteriors cases) {
    Posterior posterior = cases.supposing(evidence.counts());
    BoundValue now =
        bound.at(posterior.a().quantile(confidence), posterior.b().quantile(confidence));
    double value = now.value();
    BoundStanding standing = BoundStanding.of(bound, confidence, evidence.counts(), posterior);
    Function<Counts, BoundStanding> supposing =
        then -> standing.supposing(then, cases.supposing(then));
    List<BoundStanding> disputed = cases.cases().ofSystem().stream().map(supposing).toList();
    // The system's cases may pass over the one in which every dispute was a demand.
    List<BoundStanding> worst =
        hadUnknownFailed(
            Stream.concat(cases.cases().ofSystem().stream(), Stream.of(cases.cases().all()))
                .distinct()
                .map(supposing)
                .toList(),
            evidence.unknown());
    Verdict verdict = verdict(bound.rule(), disputed, worst);
    Long demandsNeeded =
        switch (verdict) {
          case MET -> Long.valueOf(0);
          case UNDECIDED -> worst.isEmpty() ? null : cleanDemands.needed(standing, worst);
          // More testing is no answer to a violation, so no number is offered.
          case VIOLATED -> null;
        };
    Counts forSystem = DisputeCases.forSystem(evidence.totals());
    Long firstViolatedAt = pastViolation(bound, evidence, value);
    if (firstViolatedAt == null && verdict == Verdict.VIOLATED) {
      firstViolatedAt = evidence.counts().demands();
    }
    double logEValue =
        disputed.stream()
            .mapToDouble(each -> SequentialTest.logEValue(each.counts(), each.value()))
            .max()
            .orElseThrow();
    return new Assessment.Bound(
        value,
        disputed.stream().mapToDouble(BoundStanding::probability).min().orElseThrow(),
        verdict,
        demandsNeeded,
        switch (verdict) {
          case MET -> 0;
          case UNDECIDED -> 1;
          case VIOLATED -> 2;
        },
        Math.min(LARGEST_E_VALUE, Math.exp(logEValue)),
        firstViolatedAt,
        bound.rule() == VerdictRule.POSTERIOR
            && prior.posterior(Counts.NONE).system().cdf(value) >= confidence
            && DirichletPrior.DEFAULT.posterior(forSystem).system().cdf(value) < confidence,
        bound.mean() ? HoldsFor.MEAN : HoldsFor.PAIR,
        bound.moves(),
        now.formula(),
        now.noting(
                verdict == Verdict.UNDECIDED ? whyNotMet(standing, evidence, demandsNeeded) : null)
            .note(),
        bound.rule(),
        verdict(VerdictRule.ANYTIME, disputed, worst));
  }

  /**
   * The standings had the unknown demands been system failures; none if counts cannot hold them.
   */
  private List<BoundStanding> hadUnknownFailed(List<BoundStanding> standings, long unknown) {
    boolean fits =
        unknown >= 0
            && standings.stream()
                .allMatch(each -> unknown <= Counts.MOST_DEMANDS - each.counts().demands());
    return fits
        ? standings.stream()
            .map(each -> each.supposing(each.counts().plus(new Counts(0, 0, 0, unknown)), prior))
            .toList()
        : List.of();
  }

  /** A dispute can violate a bound. An unknown demand can only keep it from being met. */
  private static Verdict verdict(
      VerdictRule rule, List<BoundStanding> disputed, List<BoundStanding> worst) {
    Verdict verdict =
        disputed.stream()
            .map(each -> each.verdict(rule))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return verdict == Verdict.MET
            && (worst.isEmpty()
                || worst.stream().anyMatch(each -> each.verdict(rule) != Verdict.MET))
        ? Verdict.UNDECIDED
        : verdict;
  }

  /** What keeps an undecided bound from being met, where it is not just too few demands. */
  private static @Nullable String whyNotMet(
      BoundStanding standing, Evidence evidence, @Nullable Long demandsNeeded) {
    Counts disputed = evidence.totals().disputed();
    // A dispute in which the relay opened is named only where it decides the verdict.
    String open =
        VerdictWords.open(
            evidence.unknown(), standing.met() ? disputed.demands() : disputed.both());
    if (standing.vacuous()) {
      return "it cannot count as met: it loosens as failures come, and would hold even if the channels always failed together";
    } else if (standing.met()) {
      return "it is not met, because it would not be met had " + open + " failed";
    } else if (demandsNeeded == null) {
      return standing.bound().moves() && open.isEmpty()
          ? "clean demands cannot meet it, because they tighten it too"
          : null;
    }
    return open.isEmpty() ? null : "the demands needed allow for " + open + " having failed";
  }

  private @Nullable Long pastViolation(Bound bound, Evidence evidence, double value) {
    FailureHistory history = evidence.failures();
    if (history == null) {
      return null;
    }
    OptionalLong first =
        new SequentialTest(confidence)
            .firstRejection(
                history,
                evidence.counts().both(),
                then -> bound.moves() ? valueAt(bound, then) : value);
    return first.isPresent() ? first.getAsLong() : null;
  }

  private double valueAt(Bound bound, Counts counts) {
    Uppers uppers =
        pastUppers.get(
            counts,
            () -> {
              Posterior then = Assessor.posterior(prior, counts);
              return new Uppers(then.a().quantile(confidence), then.b().quantile(confidence));
            });
    return bound.at(uppers.a, uppers.b).value();
  }
}
