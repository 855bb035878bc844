package org.divmon.internal.monitor.journal;

/** What produced a set's demands. Journals store these names: never change them. */
public enum EvidenceSource {
  REPLAY("replay"),
  CAMPAIGN("campaign"),
  SIMULATED("simulated wiring"),
  HARDWARE("hardware"),
  OUTSIDE("outside rig");

  private final String words;

  EvidenceSource(String words) {
    this.words = words;
  }

  /** As in the journal and in JSON. */
  public String label() {
    return StoredNames.of(this);
  }

  public String words() {
    return words;
  }

  /** Whether the channels read through their wiring, so that its calibration matters. */
  public boolean wired() {
    return this == SIMULATED || this == HARDWARE;
  }
}
