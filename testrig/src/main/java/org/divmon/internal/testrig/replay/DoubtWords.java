package org.divmon.internal.testrig.replay;

import java.util.Set;
import org.divmon.internal.monitor.judge.Doubt;

/** Why a demand was inconclusive, in words that suit a rig in virtual time. */
public final class DoubtWords {
  private DoubtWords() {}

  /** The most basic of these doubts, as a phrase. The others usually follow from it. */
  public static String explain(Set<Doubt> doubts) {
    if (doubts.contains(Doubt.FIRST_ROW)) {
      return "the condition was already there on the first row";
    } else if (doubts.contains(Doubt.BAD_READING)) {
      return "a channel had a bad reading";
    } else if (doubts.contains(Doubt.ALREADY_TRIPPED)) {
      return "a channel had tripped before a trip was permitted";
    } else if (doubts.contains(Doubt.NOT_RESET)) {
      return "the voter was still latched from the start or from an earlier trip";
    } else if (doubts.contains(Doubt.CUT_SHORT)) {
      return "the recording ended before the deadline";
    } else if (doubts.contains(Doubt.SHORT_MARKER)) {
      return "the trip was due for less than the deadline";
    }
    return doubts.toString();
  }
}
