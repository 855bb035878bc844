package org.divmon.internal.monitor.judge;

/** What a demand counts as. {@code A_ONLY} means that only A failed. */
public enum Outcome {
  OK,
  A_ONLY,
  B_ONLY,
  BOTH,
  INCONCLUSIVE;

  public static Outcome of(Answer a, Answer b) {
    if (a.failed()) {
      return b.failed() ? BOTH : A_ONLY;
    }
    return b.failed() ? B_ONLY : OK;
  }
}
