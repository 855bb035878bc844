package org.divmon.internal.cli.check;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessment;
import org.jspecify.annotations.Nullable;

/**
 * What will tell the monitor of a live rig's demands. Its components are keys of the JSON. All are
 * null for a file with no trip function, which cannot run.
 *
 * @param witness on hardware
 * @param simulatedWitness on simulated wires
 * @param witnessLeavesOut the demands that are missing from the evidence of {@code witness}
 */
record WitnessSummary(
    @Json.LowerCase @Nullable DemandWitness witness,
    @Json.LowerCase @Nullable DemandWitness simulatedWitness,
    @Nullable String witnessLeavesOut) {
  static WitnessSummary of(RigFile file) {
    if (file.rig().trips().isEmpty()) {
      return new WitnessSummary(null, null, null);
    }
    Witnesses witnesses = Witnesses.read(file);
    return new WitnessSummary(
        witnesses.hardware(), witnesses.simulated(), leftOut(witnesses.hardware()));
  }

  /** The same in sentences. */
  List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>();
    if (witness == null || simulatedWitness == null) {
      return paragraphs;
    }
    if (witness == simulatedWitness) {
      paragraphs.add(describe(witness, ""));
    } else {
      paragraphs.add(describe(witness, ", on hardware"));
      paragraphs.add(describe(simulatedWitness, ", on simulated wires"));
      paragraphs.add(
          "They differ because a simulated voter with no [wiring.voter] has every line. Set witness = \"readings\" to simulate what the hardware will do.");
    }
    return paragraphs;
  }

  private static String describe(DemandWitness witness, String where) {
    String how =
        switch (witness) {
          case MARKER -> "a demand counts when the plant marks it on a line to the voter.";
          case READINGS ->
              "a demand counts when both channels' readings show it, and is a dispute when only one channel's do.";
        };
    return witness.word() + where + ": " + how + " " + leftOut(witness);
  }

  private static String leftOut(DemandWitness witness) {
    return switch (witness) {
      case MARKER ->
          "This evidence leaves out demands that are not marked, and any sensors that the plant stands in for.";
      case READINGS -> Assessment.READINGS_LEAVE_OUT;
    };
  }
}
