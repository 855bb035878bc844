package org.divmon.model.bounds;

/**
 * The argument behind a limit. All assume that the two versions are developed independently, and
 * all bound a mean over pairs that might have been built.
 *
 * <p>Sources: Bishop and Strigini, "Estimating worst case failure dependency with partial knowledge
 * of the difficulty function"; Popov and Strigini, DSN 2001; Salako's thesis, City University
 * London 2012; Littlewood and Rushby, IEEE TSE 2012.
 */
public enum Rule {
  /** Only the mean of a shared difficulty function is known. */
  SHARED_MEAN("Eckhardt-Lee", "both channels share one difficulty function"),
  /** The largest difficulty is known. */
  THETA_HI("Bishop-Strigini", "one shared difficulty function, nowhere above theta_hi"),
  /** The largest and smallest difficulties are known. */
  THETA_RANGE("Bishop-Strigini", "every difficulty lies from theta_lo to theta_hi"),
  /** The ratio of the largest to the smallest difficulty is known. */
  THETA_RATIO(
      "Bishop-Strigini",
      "one shared difficulty function, varying by a factor k = theta_ratio at most"),
  /** The probability of the likeliest fault is known. */
  P_MAX(
      "Popov-Strigini",
      "independent faults with disjoint failure regions, none likelier than p_max"),
  /** The probability that channel B has any fault is known. */
  P_IMPERFECT("Littlewood-Rushby", "channel B is free of faults with probability 1 - p_imperfect"),
  /** The inputs leave one value. */
  KNOWN("Littlewood-Miller", "the inputs fix the mean pfd"),
  /** A shared difficulty function's mean and the profile are known. */
  B1("Salako 4.7", "one shared difficulty function, constant within each demand of the profile"),
  /** Only the profile is known. */
  B2("Salako 5.3.1", "nothing is known of either channel"),
  /** One channel's moments are known. */
  B3("Salako 5.3.2", "one channel's mean is known, and the other channel may be anything"),
  /** One channel's difficulty function is known. */
  B4("Salako 5.3.3", "one channel's difficulties are known, and the other channel may be anything"),
  /** One channel's difficulty function and the other's mean are known. */
  B5("Salako 5.3.4", "difficulty is constant within each demand of the profile"),
  /** Both means and both second moments are known, or the largest that the latter can be. */
  B6("Salako 5.3.5", "any profile; sa and sb are the standard deviations of the difficulties"),
  /** Both means and the profile are known. */
  B7("Salako 5.3.6", "difficulty is constant within each demand of the profile"),
  /** Both means are known. Fed with one pair's own pfds, it also holds for that pair. */
  B7_ANY_PROFILE(
      "Salako 5.3.6", "any profile; with one pair's own pfds it holds for that pair too"),
  /** Both second moments are known, or the largest that they can be. */
  B8("Salako 5.3.7", "any profile"),
  /** One channel's difficulty function and the other's second moment are known. */
  B9("Salako 6.2.1", "difficulty is constant within each demand of the profile");

  private final String source;
  private final String assumptions;

  Rule(String source, String assumptions) {
    this.source = source;
    this.assumptions = assumptions;
  }

  /** The authors of the result, or of the one that it corrects or extends. */
  public String source() {
    return source;
  }

  /** What must be true besides independent development. */
  public String assumptions() {
    return assumptions;
  }
}
