package org.divmon.inference;

/** When the system failed, within one sequence of demands. */
@FunctionalInterface
public interface FailureHistory {
  /**
   * The counts just after a system failure, that failure included.
   *
   * @param failure which one, counted from 1; it equals {@code both} of the result
   */
  Counts at(long failure);
}
