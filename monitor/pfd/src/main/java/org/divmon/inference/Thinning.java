package org.divmon.inference;

import java.util.random.RandomGenerator;

/** Draws a sample without repeats, in which each item has a chance that follows its score. */
final class Thinning {
  private static final double LEAST_SCORE = 1e-300;

  private final double[] pending;
  private final boolean[] drawn;
  private final RandomGenerator random;

  private Thinning(double[] chances, RandomGenerator random) {
    this.pending = chances.clone();
    this.drawn = new boolean[chances.length];
    this.random = random;
  }

  /** Chances of at most 1, otherwise in proportion to the scores, that sum to about the size. */
  static double[] chances(double[] scores, int size) {
    double sure = Double.POSITIVE_INFINITY;
    double before;
    do {
      before = sure;
      int certain = 0;
      double rest = 0;
      for (double score : scores) {
        if (score >= before) {
          certain++;
        } else {
          rest += score;
        }
      }
      sure = Math.max(LEAST_SCORE, rest / Math.max(1, size - certain));
    } while (sure < 0.99 * before);
    double threshold = Math.min(sure, before);
    double[] chances = new double[scores.length];
    for (int item = 0; item < scores.length; item++) {
      chances[item] = scores[item] < threshold ? scores[item] / threshold : 1;
    }
    return chances;
  }

  /**
   * Pivotal sampling, in order. Any stretch of neighbouring items therefore keeps about as many as
   * their chances sum to.
   */
  static boolean[] draw(double[] chances, RandomGenerator random) {
    Thinning thinning = new Thinning(chances, random);
    int undecided = 0;
    for (int item = 1; item < chances.length; item++) {
      undecided = thinning.decideOne(undecided, item);
    }
    thinning.drawn[undecided] = random.nextDouble() < thinning.pending[undecided];
    return thinning.drawn;
  }

  /** Decides one of two items, keeping both expectations, and gives the one still undecided. */
  private int decideOne(int one, int other) {
    double sum = pending[one] + pending[other];
    boolean oneStays =
        sum < 1
            ? random.nextDouble() * sum < pending[one]
            : random.nextDouble() * (2 - sum) < 1 - pending[one];
    int stays = oneStays ? one : other;
    drawn[oneStays ? other : one] = sum >= 1;
    pending[stays] = sum < 1 ? sum : sum - 1;
    return stays;
  }
}
