package org.divmon.internal.monitor.journal;

import java.util.List;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.judge.Finding;

/**
 * The evidence of one set, in which nothing counts twice. One thread uses it.
 *
 * <p>A finding is known by its kind and its id. When one demand is reported twice with different
 * outcomes, the worse counts: see {@link Findings#worse}.
 */
public interface SetWriter {
  AddResult add(FindingOrigin origin, Finding finding);

  /** Notes a fact about the set, and returns whether it was new. */
  boolean add(SetFact fact);

  /**
   * Notes how long one boot of the voter has run in this set, and for how much of that the
   * channels' readings were watched. Both are totals so far and neither ever falls, so a report may
   * be repeated.
   */
  void watched(FindingOrigin origin, long watchedNanos, long ranNanos);

  /** Notes a recording, unless its hash is known. */
  void add(Recording recording);

  /** In the order in which they were added. */
  List<Recording> recordings();

  /** How far the campaign with this seed has got; 0 if it has not begun. */
  long progress(long seed);

  /** Notes how far a campaign has got, unless it has been further. */
  void progress(long seed, long done);

  /** Makes this the most recently written set, even if there is nothing to add. */
  void touch();

  /** All that was added, committed or not. A journal's is usable until the journal is closed. */
  Evidence evidence();

  /** Makes all that was added to the journal durable, if there is a journal. */
  void commit();
}
