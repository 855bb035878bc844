package org.divmon.internal.common.link;

import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.rigfile.Section;

/**
 * The witness that a rig file gives on each kind of wiring. They differ where the file has tables
 * for its channels and none for its voter, since a simulated voter then gets every line.
 */
public record Witnesses(DemandWitness hardware, DemandWitness simulated) {
  public static final Witnesses MARKER = new Witnesses(DemandWitness.MARKER, DemandWitness.MARKER);
  public static final Witnesses READINGS =
      new Witnesses(DemandWitness.READINGS, DemandWitness.READINGS);

  /** The file's {@code witness}, or else the marker where one is wired. */
  public static Witnesses read(RigFile file) {
    Section top = file.top();
    Witnesses wired = wired(top.section("wiring"));
    if (!top.has("witness")) {
      return wired;
    }
    return switch (top.text("witness")) {
      case "readings" -> READINGS;
      case "marker" -> {
        if (wired.hardware != DemandWitness.MARKER) {
          throw top.error(
              "witness",
              "no marker is wired, so nothing would be counted; add \"marker\" to [wiring.voter], or set witness = \"readings\"");
        }
        yield MARKER;
      }
      default -> throw top.error("witness", "\"witness\" must be \"marker\" or \"readings\"");
    };
  }

  public DemandWitness on(WiringKind wiring) {
    return wiring == WiringKind.HARDWARE ? hardware : simulated;
  }

  private static Witnesses wired(Section wiring) {
    Section voter = wiring.section("voter");
    boolean marker =
        voter.has("marker")
            ? !Boolean.FALSE.equals(voter.value("marker"))
            : wiring.has("plant") || wiring.keys().isEmpty();
    if (marker) {
      return MARKER;
    }
    return wiring.has("voter")
        ? READINGS
        : new Witnesses(DemandWitness.READINGS, DemandWitness.MARKER);
  }
}
