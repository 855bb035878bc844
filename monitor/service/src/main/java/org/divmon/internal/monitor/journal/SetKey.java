package org.divmon.internal.monitor.journal;

import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;

/**
 * The configuration that evidence belongs to. A change to any part is another evidence set.
 *
 * @param faults the injected faults as canonical text; empty for none
 * @param profile a campaign's demand profile as canonical text; otherwise empty
 */
public record SetKey(
    String rig, TripSettings settings, EvidenceSource source, String faults, String profile) {
  private static final int ID_DIGITS = 12;

  public static SetKey of(Rig rig, EvidenceSource source, String faults, String profile) {
    return new SetKey(rig.name(), TripSettings.of(rig), source, faults, profile);
  }

  /** A hash of all parts, so that a set has the same id in every journal. */
  public String id() {
    String parts = String.join("\0", rig, settings.text(), source.label(), faults, profile);
    return digest(parts);
  }

  /** Whether this is evidence about the rig as its file now describes it. */
  public boolean matches(Rig other) {
    return rig.equals(other.name()) && settings.equals(TripSettings.of(other));
  }

  /** Tells demand profiles apart in a few digits; empty if there is none. */
  public String profileFingerprint() {
    return profile.isEmpty() ? "" : digest(profile);
  }

  /** Source and faults on one line, such as {@code replay with injected a:silent}. */
  public String describe() {
    return source.words()
        + (profile.isEmpty() ? "" : " on profile " + profileFingerprint())
        + (faults.isEmpty() ? "" : " with injected " + faults.replace("\n", ", "));
  }

  private static String digest(String text) {
    return new TripSettings(text).fingerprint().substring(0, ID_DIGITS);
  }
}
