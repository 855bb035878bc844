package org.divmon.internal.monitor.assessment;

import java.util.ArrayList;
import java.util.List;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.Prior;

/**
 * The counts that a set would have, for each way in which its open disputes could be settled. Each
 * figure is taken at the case that is worst for it. Counting every dispute as a demand would not
 * do: it would credit the other channel and the system with successes that may be none.
 */
final class DisputeCases {
  /** Keeps an assessment under a costly prior within about a second. */
  static final int MOST_CASES = 24;

  /** From one number of disputes that is tried to the next, the finest first. */
  private static final List<Double> STEP_FACTORS = List.of(1.0, 1.25, 1.5, 2.0, 4.0, 16.0);

  private DisputeCases() {}

  /**
   * What the disputes could add to the counts, beginning with nothing.
   *
   * <p>Under a Dirichlet prior each figure moves one way with each kind of dispute, so its worst
   * case has all or none of a kind. Under another prior it may lie between, so the numbers between
   * are tried too: all of them, or a geometric series if they are too many.
   */
  static List<Counts> of(Counts disputed, Prior prior) {
    if (!(prior instanceof DirichletPrior)) {
      for (double factor : STEP_FACTORS) {
        List<Long> a = steps(disputed.aOnly(), factor);
        List<Long> b = steps(disputed.bOnly(), factor);
        List<Long> both = steps(disputed.both(), factor);
        if (a.size() * b.size() * both.size() <= MOST_CASES) {
          return combinations(a, b, both);
        }
      }
    }
    return allOrNone(disputed);
  }

  /** The cases in which all disputes of a kind were demands, or none was. */
  static List<Counts> allOrNone(Counts disputed) {
    return combinations(ends(disputed.aOnly()), ends(disputed.bOnly()), ends(disputed.both()));
  }

  /**
   * The counts with the system failures among the disputes, and with no success from the others.
   */
  static Counts forSystem(Counts counts, Counts disputed) {
    return counts.plus(new Counts(0, 0, 0, disputed.both()));
  }

  private static List<Long> ends(long all) {
    return all == 0 ? List.of(0L) : List.of(0L, all);
  }

  /** Stops early once there are too many to be of use. */
  private static List<Long> steps(long all, double factor) {
    List<Long> steps = new ArrayList<>();
    for (long step = 0;
        step < all && steps.size() < MOST_CASES;
        step = Math.max(step + 1, (long) (step * factor))) {
      steps.add(step);
    }
    steps.add(all);
    return steps;
  }

  private static List<Counts> combinations(List<Long> as, List<Long> bs, List<Long> boths) {
    List<Counts> cases = new ArrayList<>();
    for (long a : as) {
      for (long b : bs) {
        for (long both : boths) {
          cases.add(new Counts(0, a, b, both));
        }
      }
    }
    return cases;
  }
}
