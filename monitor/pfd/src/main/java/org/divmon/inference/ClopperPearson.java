package org.divmon.inference;

/**
 * The classical confidence limit, which needs no prior but a number of demands fixed beforehand.
 */
public final class ClopperPearson {
  private ClopperPearson() {}

  /**
   * The one-sided upper limit on the system's pfd. For k failures in n demands it is the quantile
   * of Beta(k + 1, n - k) at the confidence, or 1 when k = n.
   */
  public static double upper(Counts counts, double confidence) {
    Checks.openProbability("the confidence", confidence);
    long passes = counts.demands() - counts.both();
    return passes == 0 ? 1 : new Beta(counts.both() + 1.0, (double) passes).quantile(confidence);
  }
}
