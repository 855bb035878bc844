package org.divmon.internal.monitor.journal;

/** Where a finding came from, within its set. */
public record FindingOrigin(Kind kind, String name) {
  /** Journals store these names: never change them. */
  public enum Kind {
    TRACE,
    SEED,
    BOOT,
    OUTCOMES;

    public String label() {
      return StoredNames.of(this);
    }
  }
}
