package org.divmon.model.influences;

/**
 * What the criteria of Salako (2012, section 3.2) say about one influence. They are sufficient
 * conditions about means, and ignore cost and whether decoupling is possible.
 */
public enum Preference {
  /** Criterion 3.2.4: the processes are mirrored, so decoupling never raises the mean pfd. */
  DECOUPLE_MIRRORED,
  /** Criterion 3.2.7: no covariance over this influence is negative, so the same holds. */
  DECOUPLE,
  /** The dual of 3.2.7: no covariance is positive, so sharing never raises the mean pfd. */
  SHARE,
  /** Every covariance is zero, so it makes no difference. */
  INDIFFERENT,
  /** The covariances have both signs. */
  NO_CONCLUSION
}
