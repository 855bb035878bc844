package org.divmon.internal.common.link;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/**
 * One run of a node, and the configuration that its events are evidence of.
 *
 * @param settings the fingerprint of the rig file's trip settings, as the node read them
 * @param faults labels of the faults that are injected on purpose
 * @param calibration a channel's fingerprint of what it reads through, or {@link #NO_WIRING}; empty
 *     if the node does not say
 * @param program null unless the node is a channel that runs a user's program
 */
public record Boot(
    String boot,
    String settings,
    WiringKind source,
    List<String> faults,
    String calibration,
    @Nullable BootProgram program) {
  /** The calibration of a channel whose rig file has no wiring table for it. */
  public static final String NO_WIRING = "none";

  private static final int MOST_FAULTS = 64;
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9_-]{1,64}");

  public Boot {
    faults = List.copyOf(faults);
  }

  public Boot(String boot, String settings, WiringKind source, List<String> faults) {
    this(boot, settings, source, faults, "", null);
  }

  /** The same run of a channel, with a fingerprint that is empty if it has no wiring table. */
  public Boot withCalibration(String fingerprint) {
    return new Boot(
        boot, settings, source, faults, fingerprint.isEmpty() ? NO_WIRING : fingerprint, program);
  }

  public Boot withProgram(@Nullable BootProgram running) {
    return new Boot(boot, settings, source, faults, calibration, running);
  }

  /** A run that starts now. Its name is random, since a Pi's clock and disk may both repeat. */
  public static Boot newBoot(Rig rig, WiringKind source, List<String> faults) {
    byte[] boot = new byte[8];
    new SecureRandom().nextBytes(boot);
    return new Boot(
        HexFormat.of().formatHex(boot),
        TripSettings.of(rig).fingerprint(),
        source,
        faults.stream()
            .limit(MOST_FAULTS)
            .map(label -> Payload.asName(label, Payload.LONGEST_NAME))
            .toList());
  }

  public static Boot read(Payload payload) {
    List<String> faults = payload.names("faults");
    if (faults.size() > MOST_FAULTS) {
      throw new BadPayload("\"faults\" is longer than the limit of " + MOST_FAULTS);
    }
    return new Boot(
        token(payload, "boot"),
        token(payload, "settings"),
        WiringKind.of(payload.name("source")),
        faults,
        payload.has("calibration") ? token(payload, "calibration") : "",
        payload.has(BootProgram.KEY) ? BootProgram.read(payload) : null);
  }

  static String token(Payload payload, String key) {
    String token = payload.name(key);
    if (!TOKEN.matcher(token).matches()) {
      throw new BadPayload("\"" + key + "\" must be at most 64 letters, digits, - or _");
    }
    return token;
  }

  public void addTo(Map<String, Object> fields) {
    fields.put("boot", boot);
    fields.put("settings", settings);
    fields.put("source", source.word());
    fields.put("faults", faults);
    if (!calibration.isEmpty()) {
      fields.put("calibration", calibration);
    }
    if (program != null) {
      program.addTo(fields);
    }
  }
}
