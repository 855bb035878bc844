package org.divmon.internal.monitor.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.divmon.inference.ConservativePrior;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.Prior;

/**
 * What a set's open disputes could add to its counts. Each figure is taken at the worst of its own
 * cases, which begin with adding nothing. Counting every dispute as a demand would not do: it would
 * credit the other channel and the system with successes that may be none.
 *
 * @param all every dispute as a demand
 */
record DisputeCases(List<Counts> ofA, List<Counts> ofB, List<Counts> ofSystem, Counts all) {
  /** Up to so many disputes of one channel, every number is tried. */
  private static final int EVERY_NUMBER = 4;

  /** Up to so many disputes of each channel, every pair of numbers is tried. */
  private static final int EVERY_PAIR = 2;

  /**
   * Under a Dirichlet or conservative prior, each figure moves one way with each kind of dispute.
   * Under another, one channel's failures first raise the system's pfd and then lower it. The
   * system then gets fixed steps, up to the first that is not below the number of disputes. A
   * further dispute so takes none of its cases away, and cannot improve it.
   */
  static DisputeCases of(Counts disputed, Prior prior) {
    if (prior instanceof DirichletPrior || prior instanceof ConservativePrior) {
      return allOrNone(disputed);
    }
    long both = disputed.both();
    List<Counts> ofSystem = new ArrayList<>();
    for (long a : steps(disputed.aOnly())) {
      for (long b : steps(disputed.bOnly())) {
        // Each posterior is costly, so the pairs must not grow as a square.
        if (a == 0 || b == 0 || a == b || Math.max(a, b) <= EVERY_PAIR) {
          ofSystem.add(new Counts(0, a, b, both));
        }
      }
    }
    return new DisputeCases(
        orNothing(List.of(new Counts(0, disputed.aOnly(), 0, both))),
        orNothing(List.of(new Counts(0, 0, disputed.bOnly(), both))),
        orNothing(ofSystem),
        disputed);
  }

  /** The cases in which all disputes of a kind were demands, or none was. */
  static DisputeCases allOrNone(Counts disputed) {
    List<Counts> cases = new ArrayList<>();
    for (long a : ends(disputed.aOnly())) {
      for (long b : ends(disputed.bOnly())) {
        for (long both : ends(disputed.both())) {
          cases.add(new Counts(0, a, b, both));
        }
      }
    }
    return new DisputeCases(cases, cases, cases, disputed);
  }

  /**
   * The counts with the system failures among the disputes, and with no success from the others or
   * from the demands that they contest.
   */
  static Counts forSystem(Counts counts, Counts disputed, Counts contested) {
    return EvidenceCounter.without(counts, contested).plus(new Counts(0, 0, 0, disputed.both()));
  }

  static Counts forSystem(SetTotals totals) {
    return forSystem(totals.counts(), totals.disputed(), totals.allContested());
  }

  /**
   * Each case as whole counts. The first is the counts as they are, in which no dispute was real.
   * The others leave out the contested demands, since an episode is one demand (E9).
   */
  DisputeCases on(Counts counts, Counts contested) {
    Counts rest = EvidenceCounter.without(counts, contested);
    UnaryOperator<List<Counts>> whole =
        cases ->
            Stream.concat(Stream.of(counts), cases.stream().map(rest::plus)).distinct().toList();
    return new DisputeCases(
        whole.apply(ofA), whole.apply(ofB), whole.apply(ofSystem), rest.plus(all));
  }

  private static List<Counts> orNothing(List<Counts> cases) {
    return Stream.concat(Stream.of(Counts.NONE), cases.stream()).distinct().toList();
  }

  private static List<Long> ends(long all) {
    return LongStream.of(0, all).distinct().boxed().toList();
  }

  private static List<Long> steps(long all) {
    List<Long> steps = new ArrayList<>(List.of(0L));
    long step = 0;
    while (step < all) {
      step = step < EVERY_NUMBER ? step + 1 : 2 * step;
      steps.add(step);
    }
    return steps;
  }
}
