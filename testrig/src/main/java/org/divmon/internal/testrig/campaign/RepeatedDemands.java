package org.divmon.internal.testrig.campaign;

/**
 * Chooses the few demands of a run that are played again on programs that have just been started:
 * the first failures, the last demand, and ever fewer of the others.
 */
public final class RepeatedDemands {
  /** Ends the message for a demand that got other answers when it was repeated. */
  public static final String ADVICE =
      ", so a program is not deterministic, or its `reset` does not really reset. It must forget all earlier scans, and use no clock and no random numbers; `divmon check` tries each program";

  private static final int FIRST_CHECKED = 8;
  private static final int SPACING = 16;
  private static final int FAILURES_CHECKED = 2;

  private final long lastNumber;
  private long seen;
  private long nextChecked = FIRST_CHECKED;
  private int failures;

  public RepeatedDemands(long lastNumber) {
    this.lastNumber = lastNumber;
  }

  /** Takes each demand in order, and says whether to repeat it. */
  public boolean includes(long number, boolean failed) {
    boolean earlyFailure = failed && failures < FAILURES_CHECKED;
    failures += earlyFailure ? 1 : 0;
    if (++seen == nextChecked) {
      nextChecked *= SPACING;
      return true;
    }
    return earlyFailure || number == lastNumber;
  }
}
