package org.divmon.internal.monitor.judge;

import java.util.List;
import java.util.Set;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.event.VoterEvent;
import org.jspecify.annotations.Nullable;

/** Something that the judge has concluded. The same events always give the same findings. */
public sealed interface Finding {
  /** Unique among all findings, and taken from the event at which this one began. */
  String id();

  /** When it began, on the voter's clock. */
  long nanos();

  /**
   * The state at one change in a timing chart, relative to the finding's start. True is tripped, or
   * due.
   */
  record Edge(long offsetNanos, boolean marker, boolean a, boolean b, boolean relayOpen) {
    public static Edge of(long offsetNanos, VoterEvent event) {
      return new Edge(
          offsetNanos,
          event.has(Flag.MARKER),
          event.has(Flag.A_TRIPPED),
          event.has(Flag.B_TRIPPED),
          !event.has(Flag.RELAY_CLOSED));
    }

    /** The same state at another time. */
    public Edge at(long otherNanos) {
      return new Edge(otherNanos, marker, a, b, relayOpen);
    }

    public boolean tripped(Side side) {
      return side == Side.A ? a : b;
    }
  }

  /**
   * A judged demand. A later one with the same id revises it.
   *
   * @param function the trip function of the rise that failed, or else the one that was due first,
   *     if the rig reports it
   * @param aResponseNanos from the marker to A's trip, if one was seen
   * @param timeline from the rise that failed, or else the first; empty for {@link Outcome#OK}
   */
  record Demand(
      String id,
      long nanos,
      @Nullable String function,
      Answer a,
      Answer b,
      Outcome outcome,
      boolean outputFailed,
      Set<Doubt> doubts,
      @Nullable Long aResponseNanos,
      @Nullable Long bResponseNanos,
      List<Edge> timeline)
      implements Finding {
    /** The same judgement, under this id and start. */
    public Demand at(String otherId, long otherNanos) {
      return new Demand(
          otherId,
          otherNanos,
          function,
          a,
          b,
          outcome,
          outputFailed,
          doubts,
          aResponseNanos,
          bResponseNanos,
          timeline);
    }
  }

  /**
   * The channels differed for longer than the deadline, or answered a demand differently.
   *
   * @param tripped the channel that was tripped while the other was not
   * @param demandId the demand under way; null if the disagreement is unmarked
   */
  record Disagreement(
      String id,
      long nanos,
      Side tripped,
      @Nullable String demandId,
      @Nullable String function,
      List<Edge> timeline)
      implements Finding {}

  /**
   * Demands that are known to have happened, but not how they ended. They change no posterior, but
   * a bound is met only if it would be met had they all been system failures.
   *
   * @param count how many they are. The same id with a lower count replaces this finding, so a
   *     count of 0 settles it; a count never rises
   * @param detail whatever is known of them, in words for the user
   * @param demandId the id under which the judge may count the same demand, if that is another id,
   *     so that a review does not count it again
   */
  record Unknown(
      String id,
      long nanos,
      @Nullable String function,
      Cause cause,
      long count,
      String detail,
      @Nullable String demandId)
      implements Finding {
    /** Journals store these names: never change them. */
    public enum Cause {
      /** The plant marked it, and the voter did not record it. */
      UNRECORDED,
      /** The voter was dead or held up while it was due. */
      VOTER_ABSENT,
      UNREADABLE,
      SEQUENCE_GAP,
      /** Its id had been used for a different demand. */
      REUSED_ID,
      /** A user's program crashed, hung or answered otherwise when it was asked again. */
      PROGRAM_FAULT
    }

    public Unknown {
      if (count < 0) {
        throw new IllegalArgumentException("a count of unknown demands cannot be negative");
      }
    }

    public Unknown(
        String id, long nanos, @Nullable String function, Cause cause, long count, String detail) {
      this(id, nanos, function, cause, count, detail, null);
    }

    /**
     * Whether the plant's events of these demands were lost. The judge counts what the voter saw of
     * them, under ids that nothing ties to this one.
     */
    public boolean besideUnnamedDemands() {
      return cause == Cause.UNRECORDED && id.contains(":skipped-");
    }

    /** The same finding, once only so many of its demands are still unknown. */
    public Unknown reducedTo(long remaining) {
      return new Unknown(id, nanos, function, cause, remaining, detail, demandId);
    }
  }

  /**
   * A trip was due on one channel's readings and not permitted on the other's: one sensor is blind,
   * or the other is false. Until a review settles it, each figure takes the reading that is worse
   * for it. A later one with the same id replaces it, if its outcome is worse.
   *
   * <p>With users' programs it is a failure that must earn the other channel and the system
   * nothing: see {@link #ofProgram}.
   *
   * @param dueOn the channel whose readings showed the demand
   * @param ifReal the outcome if it was a demand: the quiet channel's failure, or {@link
   *     Outcome#BOTH} if the relay did not open in time
   * @param detail what each channel read, in words for the user
   * @param overtaken whether the demand of its id has since been judged to have the same failure,
   *     so that the dispute counts as nothing
   */
  record Dispute(
      String id,
      long nanos,
      @Nullable String function,
      Side dueOn,
      Outcome ifReal,
      String detail,
      List<Edge> timeline,
      boolean overtaken)
      implements Finding {
    /** Ends the id of a dispute that is {@link #ofProgram}. Journals store it. */
    public static final String OF_PROGRAM = ":program";

    public Dispute {
      if (!ifReal.counted() || ifReal == Outcome.OK) {
        throw new IllegalArgumentException("if a dispute was a demand, a channel failed it");
      }
    }

    public Dispute(
        String id,
        long nanos,
        @Nullable String function,
        Side dueOn,
        Outcome ifReal,
        String detail,
        List<Edge> timeline) {
      this(id, nanos, function, dueOn, ifReal, detail, timeline, false);
    }

    /**
     * Whether it arose from a program's answers, and not from two channels' readings. The detail
     * then says all that is known.
     */
    public boolean ofProgram() {
      return id.endsWith(OF_PROGRAM);
    }
  }

  /** An episode of trips with no marker. It says nothing about any pfd. */
  record Unmarked(String id, long nanos) implements Finding {}

  /** A channel tripped when the permit line said that it should not. */
  record Spurious(String id, long nanos, Side side) implements Finding {}

  /** Events of the voter that never arrived. */
  record LostEvents(String id, long nanos, long count) implements Finding {}

  /** The relay's feedback did not follow its command. */
  record RelayFault(String id, long nanos) implements Finding {}
}
