package org.divmon.internal.monitor.judge;

/** What a demand counts as. {@code A_ONLY} means that only A failed. */
public enum Outcome {
  OK,
  A_ONLY,
  B_ONLY,
  BOTH,
  INCONCLUSIVE,
  /** It counts as nothing itself, because a {@link Finding.Unknown} counts it. */
  UNKNOWN;

  /** Whether it is one of the four outcomes that a posterior rests on. */
  public boolean counted() {
    return this != INCONCLUSIVE && this != UNKNOWN;
  }

  /** Whether a channel or the system failed. */
  public boolean failure() {
    return counted() && this != OK;
  }

  public static Outcome of(Answer a, Answer b) {
    if (a.failed()) {
      return b.failed() ? BOTH : A_ONLY;
    }
    return b.failed() ? B_ONLY : OK;
  }
}
