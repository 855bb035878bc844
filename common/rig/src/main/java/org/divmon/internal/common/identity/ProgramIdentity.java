package org.divmon.internal.common.identity;

/**
 * Which program of a user's played a channel or the reference. Only the fingerprint tells programs
 * apart. The name and the version are for people, and a program keeps its evidence when they
 * change.
 *
 * @param fingerprint of the content of its files and of its other arguments, in 16 hexadecimal
 *     digits. Paths and times play no part.
 * @param name its command without folders, such as {@code python3 trip.py}; one line
 * @param version what it answered to the greeting; one line, which may be empty
 */
public record ProgramIdentity(String fingerprint, String name, String version) {
  public boolean sameProgram(ProgramIdentity other) {
    return fingerprint.equals(other.fingerprint);
  }

  /** Such as {@code python3 trip.py (version 1.2, 3fa9c1d2)}. */
  public String describe() {
    return "%s (%s%s)"
        .formatted(
            name,
            version.isEmpty() ? "" : "version " + version + ", ",
            fingerprint.substring(0, Math.min(8, fingerprint.length())));
  }
}
