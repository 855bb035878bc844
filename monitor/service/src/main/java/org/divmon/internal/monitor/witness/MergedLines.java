package org.divmon.internal.monitor.witness;

import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/**
 * The voter's wires at one time, with the lines that the readings give in place of a plant's.
 *
 * @param agreed the state with a marker only for trips that both channels' readings allow
 * @param claimed the state with a marker for every trip that either channel shows
 * @param claimant a channel whose trip rises here with no word from the other
 * @param lostEvents how many of the voter's events are missing just before this
 * @param resumes whether nothing is known of the time before, and nothing is missing either
 */
record MergedLines(
    String boot,
    long nanos,
    long wallMillis,
    long agreed,
    long claimed,
    @Nullable Side claimant,
    long lostEvents,
    boolean resumes) {
  long wallMillisAt(long otherNanos) {
    return wallMillis - (nanos - otherNanos) / 1_000_000;
  }

  boolean sameLines(MergedLines other) {
    return boot.equals(other.boot) && agreed == other.agreed && claimed == other.claimed;
  }

  String save(long sequence) {
    return Words.line(
        "lines",
        sequence,
        boot,
        nanos,
        wallMillis,
        agreed,
        claimed,
        claimant == null ? "" : claimant,
        lostEvents,
        resumes);
  }

  /** Reads what follows the sequence number in {@link #save}. */
  static MergedLines restore(Words in) {
    return new MergedLines(
        in.text(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        side(in.text()),
        in.number(),
        in.truth());
  }

  private static @Nullable Side side(String word) {
    return word.isEmpty() ? null : Side.valueOf(word);
  }
}
