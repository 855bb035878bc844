package org.divmon.internal.monitor.witness;

import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.monitor.judge.Finding;

/** Where the findings of a {@link ReadingWitness} go. A set is named by its id. */
public interface WitnessSink {
  /** The set of what a boot of the voter saw at a time, given on its two clocks. */
  String setOf(Boot voter, long nanos, long wallMillis);

  /** The set of a demand that only this channel has seen. */
  String setWithoutVoter(Boot channel);

  /**
   * Stores a finding, or a revision of one.
   *
   * @param boot the one on whose clock the finding is timed
   * @param wallMillis when it began
   */
  void add(String set, String boot, Finding finding, long wallMillis);

  /** Stores how long a boot of the voter has run so far, and how much of that was watched. */
  void watched(String set, String boot, long watchedNanos, long ranNanos);

  /** Takes the voter's lines with the witness's marker, before the findings that follow. */
  void lines(VoterEvent event);
}
