package org.divmon.model.influences;

/**
 * What the criteria of Salako (2012, section 3.2) say about one influence. They are sufficient
 * conditions about means, and ignore cost and whether decoupling is possible.
 */
public enum Preference {
  /**
   * Both processes have the same difficulties, so decoupling never raises the mean pfd (criterion
   * 3.2.4).
   */
  DECOUPLE_MIRRORED,
  /**
   * No covariance over this influence is negative, so decoupling never raises the mean pfd
   * (criterion 3.2.7).
   */
  DECOUPLE,
  /**
   * No covariance is positive, so sharing never raises the mean pfd (the dual of criterion 3.2.7).
   */
  SHARE,
  /** Every covariance is zero, so it makes no difference. */
  INDIFFERENT,
  /** The covariances have both signs. */
  NO_CONCLUSION
}
