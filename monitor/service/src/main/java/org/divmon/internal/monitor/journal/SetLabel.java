package org.divmon.internal.monitor.journal;

/**
 * A {@link SetKey} that is short enough for every row of an export.
 *
 * @param settings their fingerprint
 * @param profile its fingerprint; empty if there is none
 */
record SetLabel(
    String rig,
    String settings,
    EvidenceSource source,
    String faults,
    String profile,
    SetBasis basis) {

  static SetLabel of(SetKey key) {
    return new SetLabel(
        key.rig(),
        key.settings().fingerprint(),
        key.source(),
        key.faults(),
        key.profileFingerprint(),
        key.basis());
  }
}
