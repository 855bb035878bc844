package org.divmon.inference;

/** What the demands say about a bound on the system's pfd. */
public enum Verdict {
  /**
   * The posterior puts the pfd within the bound at the confidence. Stopping at the first such
   * verdict is no test at that level: a formal demonstration fixes the number of demands first.
   */
  MET,
  UNDECIDED,
  /** The failures reject the bound, whatever the prior: see {@link SequentialTest}. */
  VIOLATED;

  /** The verdict, given the system's posterior after these counts. */
  public static Verdict of(Counts counts, Pfd system, double bound, double confidence) {
    if (new SequentialTest(confidence).rejects(counts, bound)) {
      return VIOLATED;
    }
    return system.cdf(bound) >= confidence ? MET : UNDECIDED;
  }
}
