package org.divmon.model.bounds;

import java.util.Locale;

/**
 * A number that an assessor may know. The difficulty of a demand is the probability that a randomly
 * developed version fails on it.
 */
public enum Input {
  /** The mean pfd of a version, where both channels share one difficulty function. */
  PFD1,
  /** No difficulty is above this. The probability that a version is faulty at all will do. */
  THETA_HI,
  /** No difficulty is below this. */
  THETA_LO,
  /** A channel's largest difficulty is at most this many times its smallest. */
  THETA_RATIO,
  /** No fault is in a version with a higher probability; failure regions are disjoint. */
  P_MAX,
  /** The probability that channel B has any fault. */
  P_IMPERFECT,
  /** The mean pfd of a version from methodology A. */
  QA,
  /** The mean pfd of a version from methodology B. */
  QB,
  /** The mean pfd of a pair with both versions from methodology A. */
  QAA,
  /** The mean pfd of a pair with both versions from methodology B. */
  QBB,
  /**
   * Salako's beta factor {@code qaa / qa^2}: how many times worse a pair from methodology A is than
   * independent failures would make it. It is at least 1, and is not the share of failures with a
   * common cause that IEC 61508 calls beta. It needs the mean, and then stands for {@link #QAA}.
   */
  BETA_A,
  /** The same for methodology B, {@code qbb / qb^2}. */
  BETA_B;

  /** The name that formulas and messages use, such as {@code theta_hi}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
