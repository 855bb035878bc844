package org.divmon.internal.monitor.journal;

import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.link.DemandWitness;

/**
 * What a set's findings rest on, besides the trip settings: the rules that judged them, the witness
 * of the demands, the channels' implementations and their calibration. Journals store the text and
 * hash it into the set's id, so the form of a line must not change.
 *
 * @param text one fact on each line; empty for a set of journal version 1
 */
public record SetBasis(String text) {
  /** Raised whenever the same events or outcomes would be judged differently. */
  private static final String RULES = "rules 2";

  private static final String WITNESS = "witness ";
  private static final String CALIBRATION = "calibration ";

  /** The witness matters only where the source has wiring. */
  static SetBasis of(EvidenceSource source, Calibration calibration, DemandWitness witness) {
    List<String> lines = new ArrayList<>(List.of(RULES, WITNESS + witnessWord(source, witness)));
    if (source != EvidenceSource.OUTSIDE) {
      lines.add("channels built-in");
    }
    for (Side side : Side.values()) {
      if (source.wired() && !calibration.of(side).isEmpty()) {
        lines.add(CALIBRATION + StoredNames.of(side) + " " + calibration.of(side));
      }
    }
    return new SetBasis(String.join("\n", lines));
  }

  /**
   * Whether an earlier release judged the set. Nothing new joins it, and it records no calibration.
   */
  public boolean earlierRules() {
    return text.lines().noneMatch(RULES::equals);
  }

  /** The witness of a set whose source has wiring. Journal version 1 knew only the marker. */
  public DemandWitness witness() {
    return text.lines().anyMatch((WITNESS + DemandWitness.READINGS.word())::equals)
        ? DemandWitness.READINGS
        : DemandWitness.MARKER;
  }

  /** The word for the witness of a set of any source. */
  String witnessWord(EvidenceSource source) {
    return witnessWord(source, witness());
  }

  private static String witnessWord(EvidenceSource source, DemandWitness live) {
    return switch (source) {
      case REPLAY, CAMPAIGN -> "reference";
      case SIMULATED, HARDWARE -> live.word();
      case OUTSIDE -> "sender";
    };
  }

  public Calibration calibration() {
    return new Calibration(calibration(Side.A), calibration(Side.B));
  }

  private String calibration(Side side) {
    String start = CALIBRATION + StoredNames.of(side) + " ";
    return text.lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .findFirst()
        .orElse("");
  }
}
