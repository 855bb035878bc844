package org.divmon.internal.monitor.journal;

/** What became of a finding that was offered to a {@link SetWriter}. */
public enum AddResult {
  NEW,
  /** Its id was there already, with the same outcome. */
  REPEATED,
  /** Its id was there with a worse outcome, which is kept. */
  MILDER,
  /** Its id was there with an outcome that is no longer counted, since this shows a worse one. */
  WORSE,
  /**
   * Its id was there, and this says more: a missed trip came late, or fewer demands are unknown.
   */
  REFINED;

  /** Whether the evidence is now different. */
  public boolean changed() {
    return this == NEW || this == WORSE || this == REFINED;
  }
}
