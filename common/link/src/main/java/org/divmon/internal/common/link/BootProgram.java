package org.divmon.internal.common.link;

import java.util.Map;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rig.Rig;

/**
 * The user's program that a channel runs in one boot.
 *
 * @param signals the fingerprint of the signals that it is given, which may differ between two rig
 *     files with the same trip settings
 */
public record BootProgram(ProgramIdentity identity, String signals) {
  static final String KEY = "program";

  private static final String NAME = "program_name";
  private static final String VERSION = "program_version";
  private static final String SIGNALS = "program_signals";

  /** With a name and a version that every reader of a message takes. */
  public static BootProgram of(ProgramIdentity program, Rig rig) {
    String version = program.version();
    return new BootProgram(
        new ProgramIdentity(
            program.fingerprint(),
            Payload.asName(program.name(), Payload.LONGEST_NAME),
            version.isEmpty() ? "" : Payload.asName(version, Payload.LONGEST_NAME)),
        RunPrograms.signalsFingerprint(rig));
  }

  static BootProgram read(Payload payload) {
    return new BootProgram(
        new ProgramIdentity(
            Boot.token(payload, KEY),
            payload.name(NAME),
            payload.has(VERSION) ? payload.name(VERSION) : ""),
        Boot.token(payload, SIGNALS));
  }

  void addTo(Map<String, Object> fields) {
    fields.put(KEY, identity.fingerprint());
    fields.put(NAME, identity.name());
    fields.put(VERSION, identity.version());
    fields.put(SIGNALS, signals);
  }
}
