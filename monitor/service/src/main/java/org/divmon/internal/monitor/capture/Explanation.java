package org.divmon.internal.monitor.capture;

import java.util.List;
import java.util.Map;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.judge.Finding;

/**
 * Why the channels answered as they did, for a user. It changes no outcome. The components are also
 * keys of JSON.
 *
 * @param explanation whole sentences, with values, setpoints and units
 * @param aCauses the functions on which A tripped, however late, but for those that a bad reading
 *     tripped
 * @param aValues what A read of the signals of the function in question; NaN for a bad reading
 * @param trueValues the same of the plant, in replay and campaigns; otherwise empty
 */
public record Explanation(
    String explanation,
    List<String> aCauses,
    List<String> bCauses,
    Map<String, Double> aValues,
    Map<String, Double> bValues,
    Map<String, Double> trueValues) {

  /** Explains a demand, a disagreement, a dispute or an unknown demand from its capture. */
  public static Explanation of(Rig rig, Finding finding, Capture capture) {
    return new Explainer(rig, finding, capture).explain();
  }

  /** For a failure of which no readings are at hand. */
  public static Explanation inWords(String sentences) {
    return new Explanation(sentences, List.of(), List.of(), Map.of(), Map.of(), Map.of());
  }

  public List<String> causes(Side side) {
    return side == Side.A ? aCauses : bCauses;
  }

  /** Whether a channel failed the demand in another rise than the capture's, which it answered. */
  public static boolean failedAnotherRise(Rig rig, Finding demand, Capture capture, Side side) {
    return new Explainer(rig, demand, capture).failedAnotherRise(side);
  }
}
